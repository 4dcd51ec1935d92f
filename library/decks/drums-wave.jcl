//WAVE     JOB (CLM),'TRINITY',CLASS=D
//* TRINITY: an Alfven wave
//* A twist in the magnetic field travels once through the 48 planes
//* and comes back as it began, with its energy unchanged. Watch it in
//* the Drums window.
//RUN      EXEC TRINITY,RUN=WAVE
//GO.SYSIN DD *
 MESH=60X80X48,START=WAVE,STEPS=192,DT=0.25
 CHECKPOINT=48,HISTORY=4
/*
//
