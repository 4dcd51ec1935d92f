import type { RemedyTable } from '../../protocol/remedies';

/** The remedies that the NORD offers. */
export const NORD_REMEDIES = {
  'nord-online': { does: "Presses ONLINE on the NORD's tape unit." },
  'nord-break': { does: "Presses BREAK, which stops the NORD's program." },
  'nord-ring': { does: "Puts the write ring in the reel on the NORD's tape unit." },
  'nord-unload': { does: "Unloads the NORD's tape unit." },
} satisfies RemedyTable;

type NordRemedies = typeof NORD_REMEDIES;

declare module '../../protocol/remedies' {
  interface RemedyKinds extends NordRemedies {}
}
