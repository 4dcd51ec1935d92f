/** Why a channel program failed, in the supervisor's words and in plain ones. */

import { type ChannelEnding, hex, Sense, Status } from '../hardware/ccw';
import type { Drum } from '../hardware/drum';
import { cchhOf, cylinderOf, headOf } from '../hardware/geometry';

const placeOf = (track: number): string =>
  `track ${track} (cylinder ${cylinderOf(track)}, head ${headOf(track)})`;

function classify({ status, sense, track }: ChannelEnding): [code: string, cause: string] {
  if (status & Status.channelControlCheck) return ['CCC', 'its channel does not answer'];
  if (status & Status.protectionCheck)
    return ['PRC', "the data area lies outside the program's storage"];
  if (status & Status.programCheck) return ['PGC', 'a channel command word is not valid'];
  if (status & Status.incorrectLength)
    return ['ICL', `the record on ${placeOf(track)} is not of the length that was asked for`];
  if (sense & Sense.dataCheck) return ['DCK', `${placeOf(track)} gives a data check`];
  if (sense & Sense.endOfCylinder) {
    const cause = `the file mask stopped a chain of records at the end of cylinder ${cylinderOf(track)}`;
    return ['FPR', cause];
  }
  if (sense & Sense.fileProtected) return ['FPR', 'the file mask forbids a seek'];
  if (sense & Sense.noRecordFound) return ['NRF', `the record is not on ${placeOf(track)}`];
  if (sense & Sense.trackOverrun) return ['OVR', `the record does not fit on ${placeOf(track)}`];
  return ['CMD', 'the 2820 rejects a command'];
}

export const causeOf = (ending: ChannelEnding): string => classify(ending)[1];

/** `IEA000I 4C0,DCK,0E00,0800,00030002,DRUM01` */
export function errorMessage({ unit, volser }: Drum, ending: ChannelEnding): string {
  const { status, sense, track } = ending;
  const fields = [classify(ending)[0], hex(status, 4), hex(sense, 4), hex(cchhOf(track), 8)];
  return `IEA000I ${unit},${fields.join()},${volser}`;
}
