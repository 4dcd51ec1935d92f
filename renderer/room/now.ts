import { createContext } from 'react';

/**
 * The installation's time. Only the components that read it are redrawn at each tick, not the whole
 * room.
 */
export const NowUs = createContext(0);
