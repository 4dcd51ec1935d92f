title: System 2 dies
summary: The 360/40 that has the link stops in the middle of the 00Z products. Move the link.
level: beginner
minutes: 5
starts: 00:26
ends: 01:10

briefing: |
  The midnight forecasts are going out, about one a minute. The link runs from SY1 to System 2, and the production schedule enters the jobs by itself.

  System 2 has been logging parity errors all evening. Two of the computers upstairs have an adapter, System 2 and System 4, and each needs its own version of the 195 Monitor.

  Keep the products moving. Each should be upstairs within ten minutes.

withhold: [move-link, start-link]
products: { within: 10m, points: 20 }

setup: |
  switch SYS2 SY1
  SY1> S MON2
  SYS2> START CTC
  wait 14m 30s
  SY1> S PROD

events:
  - call:
      from: The evening operator
      says: All quiet, and the link is on System 2. I do not like the look of its lamps, though. Good night.

  - name: crash
    at: 00:31 to 00:35
    incident: System 2 stops with a machine check.
    do: fail SYS2
    engineer: never
    call:
      from: The upstairs operator
      says: System 2 is in a hard wait, and it will not be back tonight. I have cleared System 4 for you. Can you bring the link over?

  - after: crash
    delay: 5m
    if: link is down
    call:
      from: The forecaster
      says: My screen has shown nothing new for a while. Where are the city forecasts?

  - after: moved
    call:
      from: The upstairs operator
      says: There is the handshake. Whatever queued up will come through by itself.

objectives:
  - name: moved
    after: crash
    title: Bring the link up on System 4
    done: link is up on SYS4
    within: 6m
    points: 30
    hints:
      - Three things name System 2 now. They are the switch box, the 195 Monitor's version, and the place where the 40 Monitor was.
      - The sign between the floors always says what is still wrong.
    solution: |
      switch SYS4 SY1
      SY1> S MON4
      SYS4> START CTC
    advice: Switch the line, load MON4, and start the 40 Monitor in System 4. No control record is lost meanwhile, so there is no need for tape.

  - title: Deliver twenty of the city screens
    finally: 20 products NMC.KCRT.T00Z.CITY.* are delivered
    points: 20
    advice: The schedule makes one every 90 seconds from 00:30. Leave it running.

  - title: Send nothing by tape
    never: product * is on tape
    optional: yes
    advice: Moving the link takes a minute. Tape is for when there is no link to move to.
