//SMALL    JOB (CLM),'TRINITY',CLASS=D
//* TRINITY: a small run to break
//* The vortex on 24x24x16 points takes four minutes, with a checkpoint
//* every 20 steps. Fail a drum while it runs, repair it, and type
//* S TRINITY at M91: the final checksum is the same as without.
//RUN      EXEC TRINITY,RUN=SMALL
//GO.SYSIN DD *
 MESH=24X24X16,START=VORTEX,STEPS=160
 CHECKPOINT=20,HISTORY=4
/*
//
