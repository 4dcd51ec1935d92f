import { useId, useRef, useState } from 'react';
import type { Command, DeviceView } from '../../../core/protocol';
import { CommandButton } from '../../shared/CommandButton';
import { Lamp } from '../../shared/Lamp';
import { useRefusal } from '../../shared/useRefusal';
import { useDevice } from './devices';
import { LineOf } from '../../shared/LineOf';

const SPANNER =
  'M10.9 3.6 8.8 5.7 7.2 5.3 6.8 3.7 8.9 1.6A3.2 3.2 0 0 0 4.9 5.7L1.5 9.1a1.3 1.3 0 0 0 1.9 1.9l3.4-3.4a3.2 3.2 0 0 0 4.1-4z';

interface Choice {
  label: string;
  summary: string;
  command: Command;
}

/** The card's commands: a repair if the device is broken, and each fault that it does not have now. */
function choicesFor({ name, modes, fault }: DeviceView): Choice[] {
  const failures = modes.flatMap((mode, index): Choice[] => {
    if (mode.name === fault) return [];
    const command: Command = { type: 'fail', device: name, ...(index > 0 && { mode: mode.name }) };
    return [
      { label: modes.length > 1 ? `Fail: ${mode.name}` : 'Fail', summary: mode.summary, command },
    ];
  });
  if (!fault) return failures;
  const command: Command = { type: 'repair', device: name };
  return [{ label: 'Repair', summary: 'Put it back in service.', command }, ...failures];
}

/** The spanner on a device: it opens a card from which the device is failed or repaired. */
export function ServiceKey({ name }: { name: string }) {
  const device = useDevice(name);
  const id = useId();
  const key = useRef<HTMLButtonElement>(null);
  const card = useRef<HTMLDivElement>(null);
  // The room has some fifty of these cards, so each is filled in only when it is opened.
  const [open, setOpen] = useState(false);
  const [refusal, refusalAt] = useRefusal();
  const choices = device ? choicesFor(device) : [];
  if (!device || choices.length === 0) return null;

  const anchor = `--service-${name}`;

  return (
    <>
      <button
        ref={key}
        type="button"
        className="service-key"
        style={{ anchorName: anchor }}
        data-failed={device.fault !== null}
        popoverTarget={id}
        aria-haspopup="dialog"
        aria-label={`${device.fault ? 'Repair' : 'Fail'} ${name}`}
        title={`${device.fault ? 'Repair' : 'Fail'}: ${device.title}`}
      >
        <svg viewBox="0 0 12.5 12.5" aria-hidden="true">
          <path d={SPANNER} />
        </svg>
      </button>
      <div
        ref={card}
        id={id}
        className="service-card"
        style={{ positionAnchor: anchor }}
        popover="auto"
        role="dialog"
        aria-label={device.title}
        onBeforeToggle={({ newState }) => setOpen(newState === 'open')}
      >
        {open && (
          <>
            <header>
              <b>{device.title}</b>
              <Lamp state={device.fault ? 'fault' : 'on'}>
                {device.fault ? `Failed: ${device.fault}` : 'Working'}
              </Lamp>
            </header>
            {choices.map(({ label, summary, command }) => (
              <CommandButton
                key={summary}
                commands={[command]}
                onOutcome={(outcome) => {
                  card.current?.hidePopover();
                  if (key.current) refusalAt(key.current)(outcome);
                }}
              >
                <b>{label}</b>
                <LineOf command={command} />
                <span>{summary}</span>
              </CommandButton>
            ))}
          </>
        )}
      </div>
      {refusal}
    </>
  );
}
