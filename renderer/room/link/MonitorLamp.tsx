import { Lamp } from '../../shared/Lamp';

interface Props {
  /** The fault of `mon195` or `mon40`. */
  fault: string | null | undefined;
  /** The loaded monitor's name, or null. */
  name: string | null;
  /** Text that follows the monitor's name while it runs. */
  running: string;
  /** It runs, but the switch box wants the other version. */
  wrong?: boolean;
}

export function MonitorLamp({ fault, name, running, wrong }: Props) {
  if (!name) return <Lamp state="off">No monitor</Lamp>;
  if (fault) return <Lamp state="fault">{name} hung</Lamp>;
  if (wrong) return <Lamp state="fault">{name}: wrong version</Lamp>;
  return (
    <Lamp state="on">
      {name} {running}
    </Lamp>
  );
}
