/** What a shift can ask about the link and its products. */

import { ALL, counted, type Phrase } from '../../subsystem/conditions';
import type { TransmissionView } from '../contract';

const PRODUCT_STATES: Record<string, (one: TransmissionView) => boolean> = {
  POSTED: () => true,
  WAITING: ({ state }) => state !== 'delivered' && state !== 'not-sent',
  'ON TAPE': ({ state }) => state === 'on-tape',
  DELIVERED: ({ state }) => state === 'delivered',
  'DELIVERED BY LINK': ({ state, via }) => state === 'delivered' && via === 'ctc',
  'DELIVERED BY TAPE': ({ state, via }) => state === 'delivered' && via === 'tape',
  LOST: ({ state }) => state === 'not-sent',
};

export const LINK_CONDITIONS: Phrase[] = [
  [
    'link is up|down',
    /^LINK IS (UP|DOWN)$/,
    (state) => ({ holds: ({ room }) => (room.link.state === 'connected') === (state === 'UP') }),
  ],
  [
    'link is up on SYSTEM',
    /^LINK IS UP ON (SY[123]|SYS[24])$/,
    (name) => ({
      holds: ({ room: { link } }) =>
        link.state === 'connected' && (link.switch?.line === name || link.switch?.system === name),
    }),
  ],
  [
    'switch selects SYSTEM',
    /^SWITCH SELECTS (SY[123]|SYS[24])$/,
    (name) => ({
      holds: ({ room: { link } }) => link.switch?.line === name || link.switch?.system === name,
    }),
  ],
  [
    'MON2|MON4|monitor is loaded in SYSTEM',
    /^(MON2|MON4|MONITOR) IS LOADED IN (SY[123]|SYS[24])$/,
    (version, name) => ({
      holds({ room: { link } }) {
        const loaded = new Map(Object.entries({ ...link.monitors195, ...link.monitors40 }));
        return version === 'MONITOR' ? Boolean(loaded.get(name)) : loaded.get(name) === version;
      },
    }),
  ],
  [
    'flags are set|clear',
    /^FLAGS ARE (SET|CLEAR)$/,
    (state) => ({ holds: ({ room }) => room.link.flagsSet === (state === 'SET') }),
  ],
  counted(
    'product',
    PRODUCT_STATES,
    (facts) => facts.ask('transmissions', { limit: ALL }),
    ({ dataSet }) => dataSet,
  ),
];
