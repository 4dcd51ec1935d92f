title: No handshake
summary: Both monitors are running, the switch is on, and nothing moves. Find out why.
level: operator
minutes: 6
starts: 03:55
ends: 04:40

briefing: |
  The link was moved during the evening, by an operator who was in a hurry to leave. Since then, nothing has reached the forecasters.

  Both monitors are said to be running. Three products are waiting, and the hourly reports fall due at 04:02.

  The engineers also want SY1 for maintenance at a quarter past four.

withhold: [move-link, start-link]
products: { within: 10m, points: 20 }

setup: |
  switch SYS4 SY1
  SY1> S MON2
  SYS4> START CTC
  submit kcrt-weather-map.jcl
  submit kcrt-city-forecasts.jcl
  submit tran-checkout-3-production.jcl
  SY1> S PROD

events:
  - call:
      from: The upstairs operator
      says: My monitor is up, and it has been waiting for a handshake for a quarter of an hour. The trouble is not at my end.

  - at: 03:59
    if: link is down
    call:
      from: The forecaster
      says: I have had no temperature map all night. I brief the airlines at half past four.

  - name: maintenance
    at: 04:09
    call:
      from: The engineer
      says: I am taking SY1 down at 04:15, for the rest of the night. If you have the link on it, move it.

  - at: 04:15
    incident: The engineer takes SY1 for maintenance.
    do: fail SY1
    engineer: never

  - name: late-map
    at: 04:18
    do: submit kcrt-city-forecasts.jcl
    call:
      from: The forecaster
      says: I have corrected the city forecasts, and sent the deck down again. Do see that they get here.

objectives:
  - name: handshake
    title: Find the fault, and open the link
    done: link is up
    within: 6m
    points: 30
    hints:
      - Type D CTC at a console, or read the sign between the floors.
      - There are two versions of the 195 Monitor. Which 40 does the switch box select?
    solution: |
      SY1> D CTC
      SY1> P MON2
      SY1> S MON4
    advice: The switch selected System 4, and SY1 had the version for System 2. The wrong version loads without complaint, but never shakes hands.

  - after: handshake
    title: Deliver the three products that were waiting
    waits: yes
    done: |
      product NMC.KCRT.USMAP is delivered
      product NMC.KCRT.CITIES is delivered
      product NMC.TRAN.TEMPS is delivered
    advice: They were safe in the control queues, and went as soon as the monitors shook hands.

  - after: maintenance
    title: Move the link off SY1
    done: link is up on SY2 or link is up on SY3
    by: 04:15
    points: 30
    hints:
      - The other knob on the switch box chooses the 195. The 195 Monitor has to be in the one that it selects.
      - The line still comes from System 4, so it is the same version again.
    solution: |
      SY1> P MON4
      switch SYS4 SY2
      SY2> S MON4
    advice: The version follows the 40, not the 195. The monitor upstairs can stay as it is.

  - after: late-map
    title: Deliver the corrected city forecasts
    waits: yes
    done: 2 products NMC.KCRT.CITIES are delivered
    by: 04:30
    advice: With the link on a 195 that is running, they need nothing from you.
