title: A drum fails
summary: An overnight TRINITY run is half done when a drum starts to misread. Save the run.
level: senior
minutes: 6
starts: 02:00
ends: 03:30

briefing: |
  M91 is running TRINITY, a calculation of a magnetised plasma. The job is named NIGHT. Its mesh is too big for core, so it streams through two drums, and what is on the drums is scratch.

  Only a checkpoint on disk outlasts a failure. To save time, the physicist has asked for none until the end. The run takes about 45 minutes, it began at a quarter to two, and its results are wanted at 03:05.

  The Drums window shows the run. At M91's console, HELP lists what you can do with it.

setup: |
  switch SYS2 SY1
  SY1> S MON2
  SYS2> START CTC
  submit night.jcl

events:
  - call:
      from: A physicist
      says: I am going to get some sleep. I will come for the listing at five past three. Please look in on my run now and then.

  - name: warning
    at: 02:08 to 02:12
    incident: Drum 2 starts to misread.
    do: fail drum2 data-check
    engineer: 16m
    call:
      from: The engineer
      says: My error log shows data checks on drum 2. They are being retried so far, but a drum that starts like this has about five minutes left in it. Call me if you want it seen to.

  - name: failure
    after: warning
    delay: 6m
    incident: The channel of drum 2 goes dead.
    do: fail drum2 dead-channel
    engineer: 16m
    call:
      from: The engineer
      says: There it goes. The channel of drum 2 is not answering at all.

  - after: complete
    call:
      from: A physicist
      says: A drum failed, and the result is the same to the last bit? Then I am glad that I slept through it.

objectives:
  - after: warning
    title: Save the run before the drum fails
    window: drums
    done: run NIGHT has a checkpoint
    within: 6m
    points: 30
    hints:
      - Without a checkpoint, the run would have to start again from step 0.
      - The operator can ask for a checkpoint at any time, with the MODIFY command at M91.
    solution: M91> F TRINITY,CHECKPOINT
    advice: Take a checkpoint at the first sign of trouble. Suspending the run does as well, and loses no steps at all.

  - name: mended
    after: warning
    title: Have drum 2 mended
    waits: yes
    done: drum2 is working
    within: 26m
    hints:
      - Press **Call the engineer** in the machine room. You need not wait for the drum to stop.
    solution: repair drum2
    advice: Call the engineer on the warning. The repair takes as long either way, and so it ends sooner.

  - after: mended
    title: Get the run going again
    window: drums
    done: run NIGHT is going
    within: 5m
    points: 20
    hints:
      - D TRINITY at M91 shows where the run stands.
    solution: M91> S TRINITY
    advice: S TRINITY enters the job again, and it goes on from its checkpoint.

  - name: complete
    title: Finish the run by 03:05
    waits: yes
    done: run NIGHT is complete
    by: 03:05
    points: 40
    advice: From a checkpoint there is time to finish. From the beginning there is not.

files:
  night.jcl: |
    //NIGHT    JOB (CLM),'TRINITY',CLASS=D
    //RUN      EXEC TRINITY,RUN=NIGHT
    //GO.SYSIN DD *
     MESH=60X80X48,START=VORTEX,STEPS=160
     CHECKPOINT=160,HISTORY=4
    /*
    //
