/** The page of every window. Each loads only the code of its own kind. */

import type { ComponentType } from 'react';
import { mount } from './shared/mount';

const windows = import.meta.glob<{ default: ComponentType }>('./*/window.tsx');

const kind = new URLSearchParams(location.search).get('kind');
const load = windows[`./${kind}/window.tsx`];
if (!load) throw new Error(`There is no window of the kind "${kind}".`);
// The machine room waits for its first answers, so that it is drawn once and whole.
const answers = kind === 'room' && import('./room/opening').then((room) => room.openingAnswers);
void mount(Promise.all([load(), answers]).then(([window]) => window.default));
