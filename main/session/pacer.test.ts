import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { HOUR, MS, SECOND, type Pace } from '../../core/protocol';
import { Clock } from '../../core/sim/clock';
import { Pacer, SLICE_MS } from './pacer';

/** Host time that has passed without any timer firing: work, or sleep. */
let unseenMs = 0;

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'], now: 0 });
  unseenMs = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => Date.now() + unseenMs);
});

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

function paced(pace: Pace) {
  const clock = new Clock(0);
  const host = { onClock: vi.fn(), onFault: vi.fn() };
  const pacer = new Pacer(clock, host);
  pacer.setPace(pace);
  return { clock, pacer, host, advance: vi.spyOn(clock, 'advance') };
}

/** A job that never ends, and takes 1 ms of the host's time for each 1 ms of its own. */
function loop(clock: Clock): () => void {
  let cancel = (): void => undefined;
  const step = (): void => {
    unseenMs += 1;
    cancel = clock.after(MS, step);
  };
  step();
  return () => cancel();
}

describe('the pacer', () => {
  it('starts in real time', () => {
    const pacer = new Pacer(new Clock(HOUR), { onClock: vi.fn(), onFault: vi.fn() });
    vi.advanceTimersByTime(3000);
    expect(pacer.clock).toEqual({ nowUs: HOUR + 3 * SECOND, pace: '1x' });
  });

  it.each([
    ['1x', 30_000],
    ['10x', 3000],
    ['60x', 500],
  ] as const)('at %s runs an event 30 s away after %i ms', (pace, hostMs) => {
    const { clock, pacer } = paced(pace);
    const event = vi.fn();
    pacer.act(() => clock.after(30 * SECOND, event));
    vi.advanceTimersByTime(hostMs - 1);
    expect(event).not.toHaveBeenCalled();
    vi.advanceTimersByTime(1);
    expect(event).toHaveBeenCalledOnce();
  });

  it('leaves an idle installation alone, waking once a second to show the time', () => {
    const { pacer, host, advance } = paced('1x');
    host.onClock.mockClear();
    vi.advanceTimersByTime(60_000);
    expect(advance).not.toHaveBeenCalled();
    expect(host.onClock).toHaveBeenCalledTimes(60);
    expect(pacer.clock.nowUs).toBe(60 * SECOND);
  });

  it('carries out a command at the time that it has reached', () => {
    const { clock, pacer } = paced('10x');
    vi.advanceTimersByTime(1250);
    expect(pacer.act(() => clock.nowUs)).toBe(12.5 * SECOND);
  });

  it('keeps no timer while paused, and owes nothing afterwards', () => {
    const { clock, pacer } = paced('60x');
    vi.advanceTimersByTime(1000);
    pacer.setPace('paused');
    pacer.act(() => clock.after(SECOND, vi.fn()));
    expect(vi.getTimerCount()).toBe(0);
    vi.advanceTimersByTime(500);
    pacer.setPace('1x');
    expect(pacer.act(() => clock.nowUs)).toBe(60 * SECOND);
  });

  it('flat out, stops at the last event and starts again for a command', () => {
    const { clock, pacer } = paced('flat-out');
    for (const hours of [1, 2]) {
      pacer.act(() => clock.after(HOUR, vi.fn()));
      vi.advanceTimersByTime(10_000);
      expect(pacer.clock.nowUs).toBe(hours * HOUR);
      expect(vi.getTimerCount()).toBe(0);
    }
  });

  it('flat out, goes on for as long as a schedule has work ahead', () => {
    const { clock, pacer } = paced('flat-out');
    const entered: number[] = [];
    const enter = (): void => {
      if (entered.push(clock.nowUs) < 3) clock.after(HOUR, enter, true);
    };
    pacer.act(() => clock.after(HOUR, enter, true));
    vi.advanceTimersByTime(1000);
    expect(entered).toEqual([HOUR, 2 * HOUR, 3 * HOUR]);
    expect(vi.getTimerCount()).toBe(0);
  });

  it.each(['60x', 'flat-out'] as const)(
    'slows from %s at the very event that calls for it',
    (fast) => {
      const { pacer } = paced('paused');
      const clock = new Clock(0);
      let wanted: Pace = fast;
      const later = vi.fn();
      clock.after(61 * SECOND, () => (wanted = '1x'));
      clock.after(63 * SECOND, later);
      pacer.attach(clock, { paceAt: () => wanted, choose: (pace) => (wanted = pace) });
      while (pacer.clock.pace === fast) vi.advanceTimersToNextTimer();
      expect(pacer.clock).toEqual({ nowUs: 61 * SECOND, pace: '1x' });
      vi.advanceTimersByTime(1999);
      expect(later).not.toHaveBeenCalled();
      pacer.setPace('paused');
      expect(wanted).toBe('paused');
    },
  );

  it('leaves one installation standing while it runs another', () => {
    const { clock, pacer } = paced('10x');
    vi.advanceTimersByTime(1000);
    pacer.setPace('paused');
    pacer.attach(new Clock(HOUR), '1x');
    vi.advanceTimersByTime(5000);
    expect([clock.nowUs, pacer.clock.nowUs]).toEqual([10 * SECOND, HOUR + 5 * SECOND]);
  });

  it.each(['60x', 'flat-out'] as const)('at %s works on a looping job in slices', (pace) => {
    const { clock, pacer } = paced(pace);
    pacer.act(() => loop(clock));
    for (let slice = 0; slice < 20; slice++) {
      const beforeMs = unseenMs;
      vi.advanceTimersToNextTimer();
      expect(unseenMs - beforeMs).toBe(SLICE_MS);
      expect(pacer.clock.nowUs).toBe(clock.nowUs);
    }
  });

  it('does not leap ahead when a job that it could not keep up with ends', () => {
    const { clock, pacer } = paced('60x');
    const cancel = pacer.act(() => loop(clock));
    for (let slice = 0; slice < 2000; slice++) vi.advanceTimersToNextTimer();
    pacer.act(cancel);
    const cancelledAtUs = clock.nowUs;
    vi.advanceTimersToNextTimer();
    expect(pacer.clock.nowUs - cancelledAtUs).toBeLessThan(20 * SECOND);
  });

  it('flat out, stops where the governor asks, though no event is there', () => {
    const { clock, pacer } = paced('paused');
    const end = vi.fn();
    clock.after(HOUR, end);
    const paceAt = (nowUs: number): Pace => (nowUs < 120 * SECOND ? 'flat-out' : 'paused');
    pacer.attach(clock, { paceAt, reviewAtUs: 120 * SECOND, choose() {} });
    vi.advanceTimersByTime(1000);
    expect(pacer.clock).toEqual({ nowUs: 120 * SECOND, pace: 'paused' });
    expect(end).not.toHaveBeenCalled();
  });

  it('does not count the hours that a laptop sleeps', () => {
    const { pacer } = paced('1x');
    vi.advanceTimersByTime(2000);
    unseenMs += 8 * 3_600_000;
    vi.advanceTimersByTime(3000);
    expect(pacer.clock.nowUs).toBe(4 * SECOND);
  });

  it('pauses and reports once when the installation throws', () => {
    const { clock, pacer, host } = paced('10x');
    const fault = new Error('the disk is full');
    pacer.act(() =>
      clock.after(SECOND, () => {
        throw fault;
      }),
    );
    vi.advanceTimersByTime(5000);
    expect(host.onFault.mock.calls).toEqual([[fault]]);
    expect(pacer.clock).toEqual({ nowUs: SECOND, pace: 'paused' });
  });

  it('stays paused once a command has failed the installation, until it is given another', () => {
    const { pacer, host, advance } = paced('1x');
    const fail = (): never => {
      throw new Error('the disk is full');
    };
    advance.mockImplementation(fail);
    expect(() => pacer.act(fail)).toThrow('the disk is full');
    pacer.setPace('60x');
    vi.advanceTimersByTime(5000);
    expect(pacer.clock).toEqual({ nowUs: 0, pace: 'paused' });
    expect(host.onFault).toHaveBeenCalledOnce();

    pacer.attach(new Clock(0), '1x');
    pacer.setPace('10x');
    vi.advanceTimersByTime(1000);
    expect(pacer.clock).toEqual({ nowUs: 10 * SECOND, pace: '10x' });
  });
});
