import { useState } from 'react';
import { NORD, type NordView } from '../../core/nord/contract';
import {
  typed,
  type Command,
  type JobView,
  type Outcome,
  type Question,
  type ReelView,
  type SampleDeckView,
} from '../../core/protocol';
import { CommandButton } from '../shared/CommandButton';
import { openWindow } from '../shared/desktop';
import { useQuery } from '../shared/hooks';
import { RECIPES, type RecipeStep } from './recipe-book';

const RECENT_JOBS = 50;

interface Scene {
  nord: NordView;
  reels: ReelView[];
  decks: SampleDeckView[];
  jobs: JobView[];
}

interface Offer {
  label: string;
  commands: Command[];
  /** Why it cannot be done yet. */
  obstacle: string | null;
  question?: Question;
}

function offer(step: Exclude<RecipeStep, { do: 'listing' }>, { nord, reels, decks }: Scene): Offer {
  const written = (volser: string) =>
    reels.find((reel) => reel.volser === volser && reel.blocks > 0);
  if (step.do === 'submit') {
    const deck = decks.find(({ file }) => file === step.deck)?.text ?? '';
    return {
      label: 'Submit',
      commands: [{ type: 'submit', file: step.deck, deck }],
      obstacle: step.after && !written(step.after) ? `Write ${step.after} first.` : null,
    };
  }
  if (step.do === 'load') {
    const { volser, ring } = step;
    const reel = written(volser);
    const atIbm = reel?.unit && reel.unit !== nord.drive.unit;
    return {
      label: 'Load it',
      commands: [{ type: 'nord-load', volser, ring }],
      obstacle: atIbm ? 'The IBM has the reel.' : !reel && !ring ? 'It is not written yet.' : null,
    };
  }
  const has = (name: string) => nord.files.some((file) => file.name === name);
  let obstacle = null;
  if (step.file && !has(step.file)) obstacle = `There is no ${step.file} yet.`;
  else if (step.reel && nord.drive.volser !== step.reel) obstacle = `Load ${step.reel} first.`;
  else if (step.reel && !nord.drive.online) obstacle = 'Press ONLINE first.';
  else if (nord.running) obstacle = `${nord.running} is running.`;
  const lines = step.lines.map((line) => (has(line.slice(1, -1)) ? line.slice(1, -1) : line));
  const typing = { label: 'Type it', commands: lines.map((line) => typed(NORD, line)), obstacle };
  const replaced = lines.find((line, index) => line !== step.lines[index]);
  if (!replaced) return typing;
  const detail = 'This step makes the file afresh, without any changes that you have made to it.';
  return { ...typing, question: { title: `Replace ${replaced}?`, detail, answer: 'Replace it' } };
}

interface StepProps {
  step: RecipeStep;
  scene: Scene;
  onOutcome: (outcome: Outcome | null) => void;
}

function Step({ step, scene, onOutcome }: StepProps) {
  if (step.do === 'listing') {
    const job = scene.jobs.find(({ name }) => name === step.job);
    const open = () => openWindow('listings', `${job!.number}`);
    return (
      <li>
        <p>
          {step.text} <em>{job?.summary}</em>
        </p>
        <button type="button" className="button" disabled={!job} onClick={open}>
          Listing
        </button>
      </li>
    );
  }
  const { label, commands, obstacle, question } = offer(step, scene);
  return (
    <li>
      <p>
        {step.text} <em>{obstacle}</em>
        <span>
          {commands.map(
            (command, index) =>
              command.type === 'type' && <kbd key={index}>{command.text || 'RETURN'}</kbd>,
          )}
        </span>
      </p>
      <CommandButton
        commands={commands}
        question={question}
        disabled={obstacle !== null}
        // The terminal's screen shows the outcome of a typed line, so it is not repeated here.
        onOutcome={(outcome) => onOutcome(step.do === 'type' ? null : outcome)}
      >
        {label}
      </CommandButton>
    </li>
  );
}

type Props = Pick<Scene, 'nord' | 'reels'> & Pick<StepProps, 'onOutcome'> & { hidden: boolean };

/** Each step can be done by hand, or by its button. */
export function Recipes({ hidden, nord, reels, onOutcome }: Props) {
  const [chosen, setChosen] = useState(0);
  const decks = useQuery('sampleDecks', {});
  const jobs = useQuery('jobs', { limit: RECENT_JOBS }) ?? [];
  return (
    <section className="nord-panel nord-recipes" aria-label="Recipes" hidden={hidden}>
      <select
        className="field"
        aria-label="Recipe"
        value={chosen}
        onChange={(event) => setChosen(Number(event.target.value))}
      >
        {RECIPES.map(({ title }, index) => (
          <option key={title} value={index}>
            {index + 1}. {title}
          </option>
        ))}
      </select>
      <ol>
        {decks &&
          RECIPES[chosen]!.steps.map((step) => (
            <Step
              key={step.text}
              step={step}
              scene={{ nord, reels, decks, jobs }}
              onOutcome={onOutcome}
            />
          ))}
      </ol>
    </section>
  );
}
