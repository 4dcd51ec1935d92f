import { createContext } from 'react';

/** Lays a transmission's journey on the desk, from wherever in the room it was picked. */
export const ShowJourney = createContext<(transmission: number) => void>(() => undefined);
