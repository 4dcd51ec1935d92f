import { remedyMaker, type RemedyTable } from '../../protocol/remedies';

/** The remedies that the NORD offers. */
export const NORD_REMEDIES = {
  'nord-online': { label: 'Press ONLINE', does: "Presses ONLINE on the NORD's tape unit." },
  'nord-break': { label: 'Press BREAK', does: "Presses BREAK, which stops the NORD's program." },
  'nord-ring': {
    label: 'Put the ring in',
    does: "Puts the write ring in the reel on the NORD's tape unit.",
  },
  'nord-unload': { label: 'Unload it', does: "Unloads the NORD's tape unit." },
} satisfies RemedyTable;

export const nordRemedy = remedyMaker(NORD_REMEDIES);

type NordRemedies = typeof NORD_REMEDIES;

declare module '../../protocol/remedies' {
  interface RemedyKinds extends NordRemedies {}
}
