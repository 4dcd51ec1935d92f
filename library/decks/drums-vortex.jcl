//VORTEX   JOB (CLM),'TRINITY',CLASS=D
//* TRINITY: a magnetic vortex
//* The full calculation of the Culham report: 60x80x48 points stream
//* through both drums at 17 seconds a step. Open the Drums window and
//* speed up the clock to see the field wind itself into sheets.
//RUN      EXEC TRINITY,RUN=VORTEX
//GO.SYSIN DD *
 MESH=60X80X48,START=VORTEX,STEPS=240
 DT=0.25,NU=0.1,ETA=0.1,KAPPA=0.1
 CHECKPOINT=20,HISTORY=4
/*
//
