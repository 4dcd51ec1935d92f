import type { Need } from '../../../core/protocol';
import { Lamp } from '../../shared/Lamp';
import { Remedies } from '../../shared/Remedies';

export function Needs({ needs }: { needs: Need[] }) {
  const urgent = needs.filter(({ level }) => level === 'urgent');
  const advice = needs.filter(({ level }) => level === 'advice');

  return (
    <section className="needs" aria-label="Needs you">
      <header>
        <h2 className="plate">Needs you</h2>
        <span role="status">
          <Lamp state={urgent.length > 0 ? 'waiting' : 'off'}>
            {urgent.length > 0 ? `${urgent.length} holding up work` : 'Nothing is held up'}
          </Lamp>
        </span>
      </header>
      <ul>
        {[...urgent, ...advice].map(({ id, level, title, detail, remedies }) => (
          <li key={id} data-level={level}>
            <h3>{title}</h3>
            <p title={detail}>{detail}</p>
            <div className="choices">
              <Remedies remedies={remedies} urgent={level === 'urgent'} />
            </div>
          </li>
        ))}
      </ul>
    </section>
  );
}
