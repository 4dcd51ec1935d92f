title: The whole night
summary: Eight hours, the whole schedule, and nine incidents in an order that you cannot know.
level: senior
minutes: 30
starts: 23:30
ends: 07:30

briefing: |
  You have the building until half past seven. The production schedule is on, and users will hand in decks of their own.

  The forecasts of 00Z keep the link busy from midnight until three. Something will go wrong about once an hour, and the seed decides what and when.

  The relief operator will mount and carry reels if you turn the lever. All else is yours. Each product should be upstairs within ten minutes.

relief: yes
withhold: [move-link, start-link]
routine: [release-job, call-engineer, read-reel, mount]
products: { within: 10m, points: 80 }

setup: |
  switch SYS2 SY1
  SY1> S MON2
  SYS2> START CTC
  SY1> S PROD

workload:
  - decks:
      [
        kcrt-first-product.jcl,
        kcrt-weather-map.jcl,
        tran-checkout-1-listing.jcl,
        tape-round-trip.jcl,
      ]
    every: 25m to 55m
    until: 07:00

draws:
  - at:
      [
        00:12 to 00:25,
        01:05 to 01:20,
        02:00 to 02:15,
        02:55 to 03:00,
        03:55 to 04:00,
        05:55 to 06:00,
      ]
    from: [system-2, system-1, adapter, crash, hang, pack, noise, printer]
  - at: [23:36 to 23:45, 04:50 to 05:00, 06:40 to 06:45]
    from: [trinity, session, events]

events:
  - call:
      from: The evening operator
      says: The link is up from SY1 to System 2, and the schedule is running. It has been too quiet. Good luck.

  - name: system-2
    incident: System 2 stops with a machine check.
    do: fail SYS2
    engineer: 25m
    call:
      from: The upstairs operator
      says: System 2 is in a hard wait. System 4 is free if you need it.

  - name: system-1
    incident: SY1 stops with a machine check.
    do: fail SY1
    engineer: 25m
    call:
      from: The shift supervisor
      says: SY1 has gone into a wait state. See to the link, and to any job that was running there.

  - name: adapter
    incident: The channel-to-channel adapter fails.
    do: fail ctc dead
    engineer: 20m
    call:
      from: The upstairs operator
      says: The line is dead on both systems, so it must be the adapter.

  - name: crash
    incident: The 195 Monitor abends.
    do: fail mon195 crash
    call:
      from: The upstairs operator
      says: My monitor is well, but it has nobody to talk to.

  - name: hang
    incident: The 40 Monitor hangs.
    do: fail mon40 hang
    call:
      from: The forecaster
      says: Nothing new is coming to my screen. They tell me that both monitors are loaded.

  - name: pack
    incident: A production pack is taken offline and forgotten.
    do: M91> V NWS204,OFFLINE
    call:
      from: The tape librarian
      says: I had pack NWS204 varied off to check its label, and I have finished with it. Production needs it.

  - name: noise
    incident: The adapter starts to damage blocks.
    do: fail ctc intermittent
    engineer: 10m
    call:
      from: The upstairs operator
      says: I am getting data checks on one block in four. It all arrives in the end, but somebody should look at it.

  - name: printer
    incident: Printer 1 jams.
    do: fail PRT1
    call:
      from: A programmer
      says: There is paper all over the floor by printer 1.

  - name: trinity
    do: submit drums-small.jcl

  - name: drum
    after: trinity
    delay: 60s to 150s
    incident: A track of drum 1 goes bad under a TRINITY run.
    do: fail drum1 bad-track
    engineer: 15m
    call:
      from: A physicist
      says: My run SMALL has ended with a dump. It takes checkpoints, so all is not lost. Can you get it finished?

  - name: session
    do: |
      TTY1> $#CONSOLE
      TTY1> PHYS
      wait for CONSOLE
      submit dataway-1-calculator.jcl
      TTY1> $RUN
      TTY1> CALC
      TTY1> $RUN
      TTY1>
      TTY1> SQRT 2

  - name: terminal
    after: session
    when: TTY1 has printed "1.41421"
    delay: 1m
    incident: TTY1 hangs in the middle of a session.
    do: |
      fail TTY1 hang
      wait until TTY1 is working
      wait 20s
      TTY1> END
      TTY1> E
    call:
      from: A programmer
      says: TTY1 has stopped dead in the middle of my calculation. I should hate to start again.

  - name: events
    incident: A physicist needs a reel taken to the NORD.
    do: submit nord-events.jcl
    call:
      from: A physicist
      says: My job EVENTS is writing reel JADE01, in VBS. Please read it at the NORD, into a file named EVENTS.

  - at: 07:20
    call:
      from: The day operator
      says: I am in the car park. Leave me the link up and the flags clear, and the coffee is on me.

objectives:
  - after: system-2
    title: Keep the link up without System 2
    done: link is up
    within: 6m
    hints: [System 4 needs its own version of the 195 Monitor.]
    solution: press move-link
    advice: Switch to System 4, load MON4 and start the 40 Monitor there.

  - after: system-1
    title: Keep the link up without SY1
    done: link is up
    within: 6m
    hints: ['Switch the line to another 195, and load the monitor there.']
    solution: press move-link
    advice: Move the link, release the jobs that were interrupted, and call the engineer. Some decks will run only on SY1.

  - after: adapter
    title: Turn the products to backup tape
    done: flags are set
    within: 5m
    hints: ['Set the flags, call the engineer, and let the relief operator carry the reels.']
    solution: press use-backup-tape
    advice: With the adapter dead, there is no link to move.

  - after: adapter
    when: ctc is working
    title: Go back to the link
    done: |
      link is up
      flags are clear
    within: 6m
    solution: press clear-flags
    advice: Clear the flags as soon as the engineer gives the adapter back.

  - after: crash
    title: Bring the link back
    done: link is up
    within: 6m
    hints: [Look at the console of the 195 that had the monitor.]
    solution: press start-link
    advice: Load the 195 Monitor again. What was on its stack is back in the queues.

  - after: hang
    title: Find out why nothing moves
    done: link is up
    within: 6m
    hints: [A monitor that has hung still looks loaded. D CTC knows better.]
    solution: press start-link
    advice: Stop the 40 Monitor, and start it again.

  - after: pack
    title: Give NWS204 back to production
    done: NWS204 is online
    within: 8m
    hints: ['D U,DASD shows the packs, and V varies one.']
    solution: M91> V NWS204,ONLINE
    advice: One product in nine is made on that pack, and each job that waits for it keeps an initiator.

  - after: noise
    title: Have the adapter mended
    waits: yes
    done: ctc is working
    within: 25m
    advice: The link still works, so leave the flags alone and call the engineer.

  - after: printer
    title: Clear the jam in printer 1
    done: PRT1 is working
    within: 15m
    points: 5
    solution: repair PRT1
    advice: A jam is yours to clear.

  - after: drum
    title: Get the run SMALL finished
    window: drums
    waits: yes
    done: run SMALL is complete
    within: 30m
    hints:
      ['Call the engineer. When the drum is back, S TRINITY at M91 goes on from the checkpoint.']
    solution: |
      wait until drum1 is working
      M91> S TRINITY
    advice: What was on the drums is gone, but the checkpoint is on disk.

  - after: terminal
    title: Save the session at TTY1
    done: |
      job CALC has succeeded
      TTY1 has printed "GOOD NIGHT"
    within: 8m
    hints: [Restarting the line would end the job.]
    solution: repair TTY1
    advice: Repair the terminal, and leave its line alone.

  - after: events
    title: Read JADE01 into the NORD file EVENTS
    window: nord
    done: nord file EVENTS has 40 records
    within: 20m
    hints: ['When the job has written the reel, load it on M-T-1 and run (J-P)IBM-DATA.']
    solution: |
      wait until job EVENTS has ended
      mount JADE01 on M-T-1
      NORD> (J-P)IBM-DATA
      NORD> M-T-1
      NORD> "EVENTS"
      NORD> VBS
      NORD> VBS
    advice: The quotes make a new file, and the format is VBS on both tape and disk.

  - title: Hand over in good order
    guide: At 07:30 the link is up, the flags are clear, no job is held and no product has been lost.
    finally: |
      link is up
      flags are clear
      not job * is held
      not product * is lost
      not product * is on tape
      250 products * are delivered
    points: 20
    advice: Look through Needs you before you go.
