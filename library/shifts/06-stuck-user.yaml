title: A stuck user
summary: One user cannot start, another has gone home, and a terminal stops answering.
level: operator
minutes: 6
starts: 19:30
ends: 20:30

briefing: |
  In the evening, scientists talk to their own programs from the terminals on the Dataway. Such a job is in class I, and needs an initiator for as long as the talk lasts.

  The day shift has been giving the initiators to the batch work. Expect the telephone to ring.

  At a 195's console, $D DW shows the terminals and $D I the initiators. A user's work is lost if you cancel the job, so be sure whose it is.

withhold: all

setup: |
  switch SYS2 SY1
  SY1> S MON2
  SYS2> START CTC
  SY1> $T I1,IA
  SY1> $T I2,A
  SY1> $T I3,A
  SY2> $T I1,A
  SY2> $T I2,A
  SY2> $T I3,A
  SY3> $T I1,A
  SY3> $T I2,A
  SY3> $T I3,A
  submit notes.jcl
  submit dataway-1-calculator.jcl
  wait 30s
  TTY1> $#CONSOLE
  TTY1> CHEM
  TTY1> $RUN
  TTY1> NOTES
  TTY1> $RUN
  TTY1>
  TTY1> SAMPLE 14 IS CLOUDY

events:
  - name: refused
    at: 19:31 to 19:33
    incident: A user at TTY2 is turned away for want of an initiator.
    do: |
      TTY2> $#CONSOLE
      TTY2> PHYS
      TTY2> $RUN
      TTY2> CALC

  - name: complaint
    after: refused
    when: need "cannot start" is listed
    call:
      from: A physicist
      says: I am at TTY2, and it will not run my job CALC. It says that no class I initiator is free. I have a paper to finish tonight.

  - after: complaint
    when: |
      not need "cannot start" is listed
      not terminal TTY2 is free
    delay: 8s
    do: |
      wait until not need "cannot start" is listed
      TTY2> $RUN
      TTY2> CALC
      TTY2> $RUN
      TTY2>
      TTY2> SQRT 2

  - after: complaint
    when: job CALC is waiting
    delay: 20s
    if: job CALC is waiting
    call:
      from: A physicist
      says: Now it says that CALC is released, but still it does not start. Is there an initiator for class I yet?

  - after: complaint
    when: |
      terminal TTY2 is free
      job CALC is held or job CALC is waiting
    delay: 5s
    do: |
      TTY2> $#CONSOLE
      TTY2> PHYS
      TTY2> $RUN
      TTY2> CALC
    call:
      from: A physicist
      says: Somebody has signed me off! There is nothing wrong with my line. It is an initiator that I need.

  - when: job CALC has ended
    delay: 10s
    if: not TTY2 has printed "GOOD NIGHT"
    call:
      from: A physicist
      says: My job has gone, and my evening with it. I am going home.

  - name: hang
    after: initiator
    when: TTY2 has printed "1.41421"
    delay: 2m to 4m
    incident: TTY2 hangs in the middle of the user's session.
    do: fail TTY2 hang
    call:
      from: A physicist
      says: It was going well, and now the teletype has stopped dead. Whatever you do, please do not lose my session.

  - after: unstuck
    delay: 10s
    do: |
      TTY2> GAMMA 5
      TTY2> END
      TTY2> E

  - name: wanted
    at: 19:45
    call:
      from: The night watchman
      says: The teletype marked TTY1 is humming away in an empty room. The chemist went home at seven. A student has booked it from eight.

objectives:
  - name: initiator
    after: complaint
    title: Find an initiator for the user at TTY2
    window: SY1
    guide: $D I shows the classes that each initiator takes. **Help** at the console lists its commands.
    done: job CALC is running
    within: 6m
    points: 20
    hints:
      - Only one initiator takes class I, and NOTES has it. Another can be set to take that class.
      - $T I2,IA makes initiator 2 take class I as well as class A.
    solution: |
      SY1> $D I
      SY1> $T I2,IA
    advice: Opening another initiator to class I costs nobody anything. Cancelling a job to make room is the last resort.

  - name: unstuck
    after: hang
    title: Get TTY2 going again
    window: TTY2
    done: TTY2 is working
    within: 5m
    points: 20
    hints:
      - $E TTY2 would free the line, but it would end the user's job too.
      - Press **Repair TTY2** in its window, or use its spanner in the machine room.
    solution: repair TTY2
    advice: A terminal that hangs has lost nothing. Repair it, and leave its line alone.

  - after: unstuck
    title: Let the physicist finish
    waits: yes
    done: |
      job CALC has succeeded
      TTY2 has printed "GOOD NIGHT"
    within: 10m
    points: 20
    advice: The session goes on from where it stopped, unless its job was cancelled or its line restarted.

  - after: wanted
    title: Have TTY1 free by eight
    window: SY1
    guide: It is free when nobody is signed on there, and the chemist's job has ended.
    done: |
      terminal TTY1 is free
      job NOTES has ended
    by: 20:00
    points: 20
    hints:
      - Cancelling the job leaves its user signed on. HELP at a 195 lists a command that restarts a line.
    solution: |
      SY1> $D DW
      SY1> $E TTY1
    advice: Restarting the line signs the user off and ends the job, which gives its initiator back.

files:
  notes.jcl: |
    //NOTES    JOB (CHEM),'LAB NOTES',CLASS=I
    //         EXEC FORTGCLG
    //FORT.SYSIN DD *
    C     COPIES WHAT IS TYPED ON TO THE LISTING, UNTIL END.
          INTEGER LINE(18), QUIT
          DATA QUIT /'END '/
          CALL DWSTRT
          CALL DWSETU (2, 4)
       10 CALL DWRITN ('NOTE: $')
          READ (2,1) LINE
          WRITE (6,2) LINE
          IF (LINE(1) .NE. QUIT) GO TO 10
          CALL DWEND
          STOP
        1 FORMAT (18A4)
        2 FORMAT (1X, 18A4)
          END
    /*
    //
