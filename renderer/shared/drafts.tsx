/**
 * What a person has typed and not yet saved or sent. Every change goes at once to the main process,
 * which writes it in the data folder. A window's own storage would not do, because Chromium writes
 * that to the disk only many seconds later.
 */

import { useSyncExternalStore } from 'react';
import type { WindowKind } from '../../core/protocol';
import { bridge } from './bridge';

const kind = new URLSearchParams(location.search).get('kind') as WindowKind;
const drafts = new Map<string, unknown>();
const watchers = new Set<() => void>();
let trouble: string | null = null;

function watch(onChange: () => void): () => void {
  watchers.add(onChange);
  return () => watchers.delete(onChange);
}

function tell(): void {
  for (const watcher of watchers) watcher();
}

/** Fetches this kind of window's drafts. The window is first drawn when they have come. */
export async function loadDrafts(): Promise<void> {
  const reply = await bridge.request('drafts', { kind });
  if (!reply.ok) return void (trouble = reply.message);
  for (const [name, text] of reply.drafts) {
    try {
      drafts.set(name, JSON.parse(text));
    } catch {
      trouble = `What you last typed here (${name}) is damaged in the data folder.`;
    }
  }
}

/** The draft as it is now, for code that runs outside a component or after a wait. */
export function draftNamed<T>(name: string): T | undefined {
  return drafts.get(name) as T | undefined;
}

/** Keeps a plain JSON value, or forgets the draft if it is undefined. True once it is stored. */
export async function keepDraft(name: string, value: unknown): Promise<boolean> {
  if (value === undefined) drafts.delete(name);
  else drafts.set(name, value);
  tell();
  const text = value === undefined ? null : JSON.stringify(value);
  const { ok, message } = await bridge.request('keepDraft', { kind, name, text });
  trouble = ok ? null : message;
  tell();
  return ok;
}

/**
 * Like `useState`, but the value outlives the window, a kill of the app, a restore and a shift.
 * Windows of one kind share their names. Setting the value to `blank` forgets the draft.
 */
export function useDraft(name: string, blank: string): [string, (value: string) => void];
export function useDraft<T>(name: string, blank: T): [T, (value: T) => void];
export function useDraft<T>(name: string, blank: T): [T, (value: T) => void] {
  const kept = useSyncExternalStore(watch, () => draftNamed<T>(name));
  const set = (value: T): void => void keepDraft(name, value === blank ? undefined : value);
  return [kept === undefined ? blank : kept, set];
}

/** Says so for as long as the drafts cannot be stored. */
export function DraftTrouble() {
  const message = useSyncExternalStore(watch, () => trouble);
  if (message === null) return null;
  return (
    <p className="draft-trouble" role="alert">
      {message}
    </p>
  );
}
