/** The page of every window but the machine room. Each loads only the code of its own kind. */

import type { ComponentType } from 'react';
import { mount } from './shared/mount';

const windows = import.meta.glob<{ default: ComponentType }>(['./*/window.tsx', '!./room/*']);

const kind = new URLSearchParams(location.search).get('kind');
const load = windows[`./${kind}/window.tsx`];
if (!load) throw new Error(`There is no window of the kind "${kind}".`);
void mount(load().then((window) => window.default));
