import type { ScreenView } from '../../core/dataway/contract';

/** How full the GT40's three display files are. */
export function DisplayFiles({ screen }: { screen: ScreenView }) {
  return (
    <section>
      <h2 className="plate">Display files</h2>
      <table className="station-table">
        <thead>
          <tr>
            <th>File</th>
            <th>Shown</th>
            <th className="bytes">Bytes used</th>
          </tr>
        </thead>
        <tbody>
          {screen.files.map(({ on, space }, index) => (
            <tr key={index}>
              <td>
                {index + 1}
                {index === screen.current && ' loading'}
              </td>
              <td>{on ? 'on' : 'off'}</td>
              <td>{space?.sizeBytes ? `${space.usedBytes} of ${space.sizeBytes}` : 'no space'}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
