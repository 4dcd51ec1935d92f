import { contextBridge, ipcRenderer } from 'electron';
import type { Bridge, WindowEvent } from '../core/protocol';
import { CHANNELS } from './desktop/channels';

// Listeners get the payload alone: Electron's own event object would hand a page the IPC port.
const listeners = new Set<(event: WindowEvent) => void>();

// A window's code loads lazily, so a target can arrive before anything listens for it.
let unheardTarget: WindowEvent | null = null;

ipcRenderer.on(CHANNELS.event, (_ipc, event: WindowEvent) => {
  if (event.type === 'target' && listeners.size === 0) unheardTarget = event;
  else tell(event);
});

function tell(event: WindowEvent): void {
  for (const listener of [...listeners]) listener(event);
}

const bridge: Bridge = {
  command: (command) => ipcRenderer.invoke(CHANNELS.command, command),
  query: (name, args) => ipcRenderer.invoke(CHANNELS.query, name, args),
  request: (name, args) => ipcRenderer.invoke(CHANNELS.request, name, args),
  subscribe(listener) {
    listeners.add(listener);
    if (unheardTarget) setTimeout(tell, 0, unheardTarget);
    unheardTarget = null;
    return () => void listeners.delete(listener);
  },
};

contextBridge.exposeInMainWorld('nightshift', bridge);
