/** The machines' noises, made on the spot. They are off until the user turns them on. */

import { useSyncExternalStore } from 'react';

export type Sound = 'bell' | 'teletype' | 'printer';

/** All windows share one storage, so the switch in the machine room reaches every one. */
const KEY = 'sound';

interface Voice {
  /** A bell rings at this pitch; a blow is noise filtered around it. */
  hertz: number;
  seconds: number;
  gain: number;
  /** How many times the type strikes the paper. It is zero for a bell. */
  blows: number;
}

const VOICES: Record<Sound, Voice> = {
  bell: { hertz: 1760, seconds: 0.8, gain: 0.12, blows: 0 },
  teletype: { hertz: 1400, seconds: 0.09, gain: 0.35, blows: 1 },
  printer: { hertz: 700, seconds: 0.44, gain: 0.3, blows: 8 },
};

let context: AudioContext | undefined;
let sounding = 0;
const busyUntil: Partial<Record<Sound, number>> = {};

function blows(audio: AudioContext, { seconds, blows: count }: Voice): AudioScheduledSourceNode {
  const buffer = audio.createBuffer(1, audio.sampleRate * seconds, audio.sampleRate);
  const samples = buffer.getChannelData(0);
  for (let at = 0; at < samples.length; at++) {
    const sinceBlow = ((at * count) / samples.length) % 1;
    samples[at] = (Math.random() * 2 - 1) * Math.exp(-7 * sinceBlow);
  }
  return new AudioBufferSourceNode(audio, { buffer });
}

const isOn = (): boolean => localStorage.getItem(KEY) === 'on';

/** Does nothing while the same sound is still going, so it can be called for every character. */
export function play(sound: Sound): void {
  if (!isOn() || performance.now() < (busyUntil[sound] ?? 0)) return;
  const voice = VOICES[sound];
  busyUntil[sound] = performance.now() + voice.seconds * 1000;
  const audio = (context ??= new AudioContext());
  void audio.resume();
  const endsAt = audio.currentTime + voice.seconds;
  const source =
    voice.blows > 0 ? blows(audio, voice) : new OscillatorNode(audio, { frequency: voice.hertz });
  const volume = new GainNode(audio);
  volume.gain.setValueAtTime(voice.gain, audio.currentTime);
  if (voice.blows === 0) volume.gain.exponentialRampToValueAtTime(0.001, endsAt);
  source
    .connect(new BiquadFilterNode(audio, { type: 'bandpass', frequency: voice.hertz }))
    .connect(volume)
    .connect(audio.destination);
  sounding++;
  // A running audio context costs processor time even in silence.
  source.onended = () => void (--sounding === 0 && audio.suspend());
  source.start();
  source.stop(endsAt);
}

function subscribe(listener: () => void): () => void {
  addEventListener('storage', listener);
  return () => removeEventListener('storage', listener);
}

function turn(on: boolean): void {
  localStorage.setItem(KEY, on ? 'on' : 'off');
  // The browser sends its storage event only to the other windows, so this one is told here.
  dispatchEvent(new StorageEvent('storage'));
  play('bell');
}

export function useSoundSwitch(): [on: boolean, turn: (on: boolean) => void] {
  return [useSyncExternalStore(subscribe, isOn), turn];
}
