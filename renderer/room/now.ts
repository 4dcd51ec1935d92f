import { createContext } from 'react';

/** The installation's time. Only what shows it is drawn again at each tick, never the whole room. */
export const NowUs = createContext(0);
