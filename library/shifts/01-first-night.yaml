title: Your first night
summary: Open the link, send a weather map upstairs, and carry a reel when the cable fails.
level: beginner
minutes: 10
starts: 23:00
ends: 01:00
hint-cost: 0

briefing: |
  It is September 1976, and you are the new night operator at the National Meteorological Center.

  Three big computers downstairs work out the forecasts. Smaller ones upstairs send them to the forecasters. Between them runs one cable, the link. Your job is to get every forecast upstairs.

  You need to know nothing yet. The shift supervisor will telephone, and this clipboard will show you one step at a time. You cannot break anything, and tonight nobody is timing you.

withhold: [start-link]

events:
  - call:
      from: The shift supervisor
      says: Welcome aboard. The day shift closed the link before they left, so your first job is to open it. It takes three steps.

  - name: open
    after: monitor-40
    call:
      from: The upstairs operator
      says: The two monitors have shaken hands, so we are open for business. The forecaster is asking for tonight's temperature map.

  - name: failure
    after: map
    delay: 20s
    incident: The channel-to-channel adapter fails.
    do: fail ctc dead
    engineer: 15m
    call:
      from: The upstairs operator
      says: The map looks fine, but now the link has gone dead. It is the adapter at the end of the cable. The city forecasts are due any minute, so they will have to come up on tape.

  - name: cities
    after: flags
    do: submit kcrt-city-forecasts.jcl

  - after: reopened
    call:
      from: The shift supervisor
      says: That is the whole trade. Cable when you can, tape when you must, and nothing lost. The next shifts will not lead you by the hand.

objectives:
  - name: switch
    title: Turn the switch box to SYS2
    guide: The switch box is the grey case downstairs with two knobs. It joins one computer upstairs to one downstairs. Click **SYS2** on the right-hand knob, and leave the other at SY1.
    done: |
      switch selects SYS2
      switch selects SY1
    hints:
      - The window at the foot of the switch box must read SYS2 to SY1.
    solution: switch SYS2 SY1
    advice: The operator upstairs chooses the 40, and you switch its line to a 195.

  - name: monitor-195
    after: switch
    title: Load the monitor downstairs
    guide: A monitor is the program that works one end of the link. On the blue computer SY1, press **Load MON2**. That is the version which talks to SYS2.
    done: MON2 is loaded in SY1
    hints:
      - SY1 is the leftmost cabinet downstairs. If you have loaded MON4, load MON2 over it.
    solution: SY1> S MON2
    advice: MON2 goes with SYS2 and MON4 with SYS4, in the 195 that the switch selects.

  - name: monitor-40
    after: monitor-195
    title: Start the monitor upstairs, by typing
    guide: Every button stands for a command. Open the console of SYS2 with the button below, type **START CTC** and press Enter. Then close the console, and the sign between the floors will say Connected.
    window: SYS2
    done: link is up
    hints:
      - CTC stands for channel-to-channel. The **Load 40 Monitor** button on SYS2 does the same.
      - If the link stays down, its sign between the floors says why.
    solution: SYS2> START CTC
    advice: With both monitors running, they shake hands by themselves.

  - name: deck
    after: monitor-40
    title: Feed in the weather map's deck
    guide: Work comes in on punched cards. Open the card reader, pick **A weather map** from the ready decks, and press **Read the deck**. Then close the reader, and watch the room.
    window: reader
    done: job WW1USMP1 is entered
    hints:
      - The ready decks are listed down the left of the card reader's window.
    solution: submit kcrt-weather-map.jcl
    advice: The deck is a job. It writes the map on a disk, and posts it to the monitor.

  - name: map
    after: deck
    title: See the map arrive upstairs
    guide: The job runs in SY1, and its map goes up the cable to the green screen upstairs.
    waits: yes
    done: product NMC.KCRT.USMAP is delivered
    advice: A product appears upstairs only when the whole of it has arrived.

  - name: flags
    after: failure
    title: Send the products by tape
    guide: The monitor-down flags tell every job to copy its product to a reel instead. The machine room lists whatever needs you, below the machines or beside them. Press **Use backup tape** there.
    done: flags are set
    hints:
      - The button **Set the flags**, on the black 195 Monitor board, does the same.
    solution: SY1> S CTCDOWN
    advice: Set the flags as soon as you know that the link will be down for a while.

  - name: mount
    after: cities
    title: Mount the backup reel
    guide: The city forecasts are being made now. In a moment a job will ask for reel B00003. When it does, press **Mount it**, in the same list.
    done: product NMC.KCRT.CITIES is on tape or product NMC.KCRT.CITIES is delivered
    hints:
      - If you have cancelled the job, the forecasts are still on disk. Press **Send it again**.
    solution: press mount
    advice: A mount request takes no reply. The job goes on when the reel is on its drive.

  - name: carry
    after: mount
    title: Carry the reel to the 40s
    guide: The forecasts are on the reel, but the forecasters do not have them yet. Press **Carry it up and read it**, and give the computer upstairs a few seconds to read.
    done: product NMC.KCRT.CITIES is delivered
    solution: press read-reel
    advice: The reel goes on drive 280, and READ 280 delivers what is on it.

  - name: called
    after: carry
    title: Call the engineer
    guide: The adapter is still broken, and you do not mend machines yourself. Press **Call the engineer**, in the machine room's list.
    done: ROOM has printed "The engineer"
    solution: press call-engineer
    advice: On a real night, call the engineer first, since the repair takes longest.

  - name: mended
    after: called
    title: Wait for the adapter to be mended
    guide: While nothing needs you, the clock hurries on by itself. It slows down again when something does.
    waits: yes
    done: ctc is working

  - name: reopened
    after: mended
    title: Go back to the link
    guide: The link works again, but the flags still send everything by tape. Press **Clear the flags**.
    done: |
      link is up
      flags are clear
    solution: SY1> S CTCUP
    advice: Flags that are left set keep you carrying reels past a link that works.
