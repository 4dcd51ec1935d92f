title: The NORD tape run
summary: No cable reaches the NORD. Carry simulated events to it, and its constants back.
level: operator
minutes: 12
starts: 21:00
ends: 22:30

briefing: |
  The physicists' minicomputer, the NORD, is joined to nothing. Data goes to and from it on nine-track tape, carried by you.

  Tonight a job at the IBM makes 40 simulated events, which are wanted on the NORD's disk. A file of calibration constants has to come back the other way.

  At the NORD, (J-P)IBM-DATA copies binary records either way. Its tape unit is M-T-1. A file's name in quotes makes a new file; without them it means one that exists.

routine: [mount]

setup: |
  switch SYS2 SY1
  SY1> S MON2
  SYS2> START CTC
  mount JADE02 on M-T-1 ring
  unload M-T-1
  NORD> (J-P)MAKE-DATA
  NORD> SAMPLE-VALUES
  NORD> "CONSTANTS"
  NORD> F
  NORD> 2048

events:
  - do: submit nord-events.jcl
    call:
      from: A physicist
      says: I have just sent down the Monte-Carlo job. It writes reel JADE01. I need its events at the NORD, in a file named EVENTS. They are VBS records.

  - when: |
      NORD has printed "END OF FILE"
      nord is at its prompt
    delay: 3s
    if: not nord file EVENTS has 40 records
    call:
      from: A physicist
      says: I do not see my forty events. My programs look for a file named EVENTS. You can read the reel again.

  - name: constants
    after: events
    delay: 20s
    call:
      from: A physicist
      says: All forty, thank you. Now the other way. The file CONSTANTS has to go on reel JADE02, as F records of 2048 bytes. I will send the job that prints them when the reel is written.

  - name: print
    after: written
    delay: 30s
    incident: Drive 180 loses its vacuum.
    do: |
      fail 180
      submit nord-constants.jcl
    engineer: never
    call:
      from: The tape librarian
      says: The job for JADE02 is on its way. Drive 180 has lost its vacuum, so it will ask for another. Look at the request before you mount.

  - when: job CONSTANT has failed
    call:
      from: A physicist
      says: 'My job has failed, so look at its listing. When the reel is right, feed in the ready deck "NORD: print constants from the NORD".'

objectives:
  - name: reel
    title: See the events on to reel JADE01
    guide: The job will ask for its reel under **Needs you**, in the machine room.
    done: job EVENTS has succeeded
    within: 10m
    hints:
      - Press **Mount it**, which puts the write ring in too.
    advice: Mount JADE01 with its ring when the job asks for it.

  - name: events
    after: reel
    title: Read the reel into the NORD file EVENTS
    window: nord
    guide: Load the reel on the NORD's tape unit, and copy it with (J-P)IBM-DATA.
    done: nord file EVENTS has 40 records
    within: 15m
    points: 30
    hints:
      - Load JADE01 on M-T-1 and press ONLINE. Then type (J-P)IBM-DATA.
      - The input is M-T-1, the output is "EVENTS" with its quotes, and the format is VBS both times.
    solution: |
      mount JADE01 on M-T-1
      NORD> (J-P)IBM-DATA
      NORD> M-T-1
      NORD> "EVENTS"
      NORD> VBS
      NORD> VBS
    advice: Leave the ring out of a reel that is only to be read. The events differ in length, so the format is VBS.

  - name: written
    after: constants
    title: Write the constants on reel JADE02
    window: nord
    guide: JADE02 is a blank reel, in the rack.
    done: |
      reel JADE02 has data
      nord is at its prompt
    within: 15m
    points: 30
    hints:
      - Take JADE01 off. Load JADE02 with its write ring, and press ONLINE.
      - It is the same program, with CONSTANTS as the input and M-T-1 as the output. RETURN ends the tape.
    solution: |
      unload M-T-1
      mount JADE02 on M-T-1 ring
      NORD> (J-P)IBM-DATA
      NORD> CONSTANTS
      NORD> M-T-1
      NORD> F
      NORD> F
      NORD> 2048
      NORD> NO
    advice: The record length must be the block size that the IBM's job expects.

  - after: print
    title: Get the constants printed at the IBM
    guide: The job will ask for JADE02 under **Needs you**, in the machine room.
    done: listing CONSTANT shows "CONSTANTS FOR RUN 1978"
    within: 10m
    points: 20
    hints:
      - The job asks for JADE02, which may still be on the NORD's unit.
      - 'If the job fails, write the reel again and feed in the ready deck "NORD: print constants from the NORD".'
    advice: Bring the reel back, and mount it on the drive that the request names.

  - title: Keep the events safe
    guide: Do not write over the file EVENTS, or delete it.
    after: events
    never: not nord file EVENTS has 40 records
    advice: A name without quotes, given as the output, writes over that file.
