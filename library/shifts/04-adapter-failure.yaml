title: The 12Z rush
summary: The adapter fails as the noon charts start to come. Keep them going on tape.
level: operator
minutes: 10
starts: 12:06
ends: 12:45

briefing: |
  The observations of 12Z are in, and the busiest hour of the day is starting. A facsimile chart is due every five minutes, and from 12:30 there is a product every minute.

  The link runs from SY1 to System 2. If it is going to be down for long, the monitor-down flags send each product to a backup reel. You mount the reel, then carry it to the 40s' own drive and have it read.

  There is no relief operator. Each product should be upstairs within eight minutes.

routine: [read-reel, mount]
products: { within: 8m, points: 40 }

setup: |
  switch SYS2 SY1
  SY1> S MON2
  SYS2> START CTC
  wait 14m 30s
  SY1> S PROD

events:
  - call:
      from: The forecaster
      says: There is a deep low over the Great Lakes, and every airline wants the surface analysis. Do not let anything hold up the charts.

  - name: failure
    at: 12:08 to 12:09
    incident: The channel-to-channel adapter fails.
    do: fail ctc dead
    engineer: 17m
    call:
      from: The upstairs operator
      says: I have lost you. It is the adapter itself, so System 4 would be no better. This one will not be quick.

  - at: 12:17
    if: not product NMC.FAX.T12Z.SURFACE.N0 is delivered
    call:
      from: The forecaster
      says: The surface analysis should have been here by now. I do not care if it comes by cable or on foot.

  - after: tape
    delay: 2m
    call:
      from: The tape librarian
      says: Charts go on reel BFAX01 and bulletins on BTRAN1. Carry each up as soon as it is written. A reel in the rack helps nobody.

objectives:
  - name: tape
    after: failure
    title: Turn the products to backup tape
    done: flags are set
    within: 4m
    points: 20
    hints:
      - Until the monitor-down flags are set, products only queue up for a link that is not there.
    solution: SY1> S CTCDOWN
    advice: Set the flags at once. Whatever is already in the queues goes to tape too.

  - name: mended
    after: failure
    title: Have the adapter mended
    waits: yes
    done: ctc is working
    by: 12:34
    hints:
      - The engineer does not start until you call, and the repair takes over a quarter of an hour.
    solution: repair ctc
    advice: Call the engineer in the first minute. Every minute lost then is another minute of reels in the rush.

  - after: failure
    title: Get the surface analysis upstairs
    waits: yes
    done: product NMC.FAX.T12Z.SURFACE.N0 is delivered
    by: 12:18
    points: 20
    hints:
      - Its job is entered at 12:10. A copy job then asks for a reel.
      - The machine room's list of what needs you has a button for each step of the reel's way.
    advice: Mount BFAX01 with its ring. When it comes off, put it on drive 280 upstairs and type READ 280.

  - after: mended
    title: Go back to the link
    done: |
      link is up
      flags are clear
    within: 4m
    points: 20
    hints:
      - The monitors shake hands again by themselves, but the flags stay as you left them.
    solution: SY1> S CTCUP
    advice: Clear the flags as soon as the link is back, and finish carrying what is already on tape.

  - title: Lose no product
    finally: |
      not product * is lost
      not product * is on tape
      15 products * are delivered
    advice: A product on a reel is not delivered until the reel has been read upstairs.
