import { Terms } from '../../shared/Terms';

/** What the room is for. It stands where the transmissions will be listed once there are any. */
export function Primer() {
  return (
    <section className="primer" aria-label="How a product travels">
      <header>
        <h2 className="plate">How a product travels</h2>
      </header>
      <ol>
        <li>
          A deck goes into the <b>card reader</b>.
        </li>
        <li>
          A <b>195</b> runs it, writes the product on a pack, and leaves word for the monitor.
        </li>
        <li>
          The{' '}
          <b>
            <Terms text="195 Monitor" />
          </b>{' '}
          sends it through the{' '}
          <b>
            <Terms text="switch box" />
          </b>{' '}
          and up the cable.
        </li>
        <li>
          The{' '}
          <b>
            <Terms text="40 Monitor" />
          </b>{' '}
          takes it in and puts it on the{' '}
          <b>
            <Terms text="KCRT display" />
          </b>
          .
        </li>
      </ol>
    </section>
  );
}
