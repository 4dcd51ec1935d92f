import type { Need } from '../../../core/protocol';
import { Lamp } from '../../shared/Lamp';
import { Remedies } from '../../shared/Remedies';
import { Terms } from '../../shared/Terms';

/** The needs come with the most pressing first. */
export function Needs({ needs }: { needs: Need[] }) {
  const urgent = needs.filter(({ level }) => level === 'urgent');
  const calm = needs.some(({ level }) => level === 'waiting')
    ? 'Work is waiting'
    : 'Nothing is held up';

  return (
    <section className="needs" aria-label="Needs you">
      <header>
        <h2 className="plate">Needs you</h2>
        <span role="status">
          <Lamp state={urgent.length > 0 ? 'waiting' : 'off'}>
            {urgent.length > 0 ? `${urgent.length} holding up work` : calm}
          </Lamp>
        </span>
      </header>
      <ul>
        {needs.map(({ id, level, title, detail, remedies }) => (
          <li key={id} data-level={level}>
            <h3>{title}</h3>
            <p title={detail}>
              <Terms text={detail} />
            </p>
            <div className="choices">
              <Remedies remedies={remedies} urgent={level === 'urgent'} />
            </div>
          </li>
        ))}
      </ul>
    </section>
  );
}
