import { createContext } from 'react';

/** Shows a transmission's journey in the side panel. Any part of the room may call it. */
export const ShowJourney = createContext<(transmission: number) => void>(() => undefined);
