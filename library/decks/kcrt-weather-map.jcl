//WW1USMP1 JOB (NMC),'WEATHER MAP',CLASS=A
//* A weather map
//* Temperatures on a map drawn in periods and slants. The cards run on
//* into one block: = ends a row, $ is four blanks, * ends the screen.
/*JOBPARM SYSAFF=SY1
//CLEAR    EXEC PGM=IEFBR14
//OLD      DD DSN=NMC.KCRT.USMAP,UNIT=3330,VOL=SER=NWS202,
//            DISP=(SHR,DELETE)
//WRITE    EXEC PGM=IEBGENER
//SYSPRINT DD SYSOUT=A
//SYSIN    DD DUMMY
//SYSUT2   DD DSN=NMC.KCRT.USMAP,UNIT=3330,VOL=SER=NWS202,
//            DISP=(NEW,PASS),SPACE=(TRK,(2,1)),
//            DCB=(RECFM=FB,LRECL=80,BLKSIZE=1040)
//SYSUT1   DD *
USMP 0665=  SURFACE TEMPERATURES (F)$00Z MON 13 SEP 1976==$$$$$$$$$$$$$$$$..=$..
..................................$$$$$   / 52=$. SEA 58$$GTF 55$ BIS 61   ...
..$$$ .../  .=$.$$$$$$$   MSP 66  . ...$.. ../ BOS 64=$.  PDX 62   BOI 66$$$$$
. .  . ..$ NYC 69=   .$$$$$$$$   ORD 72$CLE 68$ ./=   .$$$ SLC 71$$$$$$$  DCA 74
 .=   . SFO 63$$$   DEN 68$STL 77$$$$  .=$\$$$$$$$$$$   BNA 78$  /=$ \$LAS 91$$$
   OKC 82$$$$$ ./=$  \. LAX 70$  ABQ 75$$$$$  ATL 79  /=$$\..   PHX 98$$   DFW 8
7$$$$   .=$$   \.........$$$$   MSY 84 .......  \=$$$$$ \.  ..$$........../$$\
\=$$$$$   \/  \   ./$$$$$  \  .=$$$$$$$\ BRO 88$$$$$\./ MIA 85=$$$$$$$ \.==  SAM
PLE VALUES, NOT OBSERVATIONS*
/*
//SEND     EXEC WWUPSTRS,K='KCRT    ',V=B00002,S=A,UNIT=NMCTP7,
//            D='NMC.KCRT.USMAP',LOADSET=B
//
