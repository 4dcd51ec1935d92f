import { createContext, use } from 'react';

/** The part that the demonstration is talking about: a device's name, `switch` or `kcrt`. */
export const Spotlight = createContext<string | null>(null);

export function useSpotlit(part: string): boolean {
  return use(Spotlight) === part;
}
