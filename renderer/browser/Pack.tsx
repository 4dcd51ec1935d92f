import { useMemo, useState } from 'react';
import { formatDate, formatTime, type DataSetView, type PackView } from '../../core/protocol';
import { openWindow } from '../shared/desktop';
import { useQuery } from '../shared/hooks';
import { counted, grouped } from '../shared/quantities';
import { Content, type Viewing } from './Content';
import { dcbFacts, Facts, type Fact } from './Facts';
import { Filter, matcher } from './Filter';
import { PickList } from './PickList';

const ORGANISATIONS: Record<string, string> = { PS: 'sequential', PO: 'partitioned', DA: 'direct' };

function factsOf(dataSet: DataSetView): Fact[] {
  return [
    ['DSORG', dataSet.dsorg, ORGANISATIONS[dataSet.dsorg]],
    ...dcbFacts(dataSet),
    [
      'Tracks',
      `${grouped(dataSet.tracksUsed)} of ${grouped(dataSet.tracks)}`,
      counted(dataSet.blocks, 'block'),
    ],
    ['Catalogue', dataSet.catalogued ? 'Catalogued' : 'Not catalogued', `on ${dataSet.volume}`],
    ['Created', formatDate(dataSet.createdAtUs), formatTime(dataSet.createdAtUs)],
  ];
}

interface Props {
  pack: PackView;
  /** Differs whenever a job may have rewritten something in place. */
  epoch: number;
  viewing: Viewing;
}

export function Pack({ pack, epoch, viewing }: Props) {
  const [filter, setFilter] = useState('');
  const [pickedName, setPickedName] = useState<string>();
  const [pickedMember, setPickedMember] = useState<string>();
  const volume = pack.volser;
  const version = `${epoch} ${pack.dataSets} ${pack.tracksUsed} ${pack.online}`;
  const index = useQuery('packIndex', { volume }, version);
  const all = useMemo(
    () =>
      index?.names.map((name, at) => ({
        name,
        dsorg: index.dsorgs[at],
        written: index.written[at],
      })),
    [index],
  );
  const listed = useMemo(() => {
    const matches = matcher(filter);
    return all?.filter(({ name }) => matches(name)) ?? [];
  }, [all, filter]);

  const picked =
    listed.find(({ name }) => name === pickedName) ??
    listed.find(({ written }) => written) ??
    listed[0];
  const dataSet = useQuery('dataSets', picked ? { volume, name: picked.name } : null, version)?.[0];
  const members = dataSet?.members ?? [];
  const member = members.find((name) => name === pickedMember) ?? members[0];
  const title = dataSet && (member ? `${dataSet.name}(${member})` : dataSet.name);

  return (
    <>
      <section className="browser-list" aria-label={`Pack ${volume}`}>
        <header>
          <h2>Pack {volume}</h2>
          <p>
            Unit {pack.unit}
            {!pack.online && ', offline'} · {grouped(pack.tracksUsed)} of {grouped(pack.tracks)}{' '}
            tracks
          </p>
          <Filter label="Filter the data sets" value={filter} onChange={setFilter} />
          <h3 className="plate">
            {listed.length < (all?.length ?? 0) && `${grouped(listed.length)} of `}
            {counted(all?.length ?? pack.dataSets, 'data set')}
          </h3>
        </header>
        <PickList
          label="Data sets"
          items={listed}
          picked={picked}
          rowPx={26}
          onPick={({ name }) => setPickedName(name)}
        >
          {({ name, dsorg }) => (
            <div className="pick-row" title={name}>
              <code>{name}</code> <small>{dsorg}</small>
            </div>
          )}
        </PickList>
        {member && (
          <>
            <h3 className="plate browser-divider">{counted(members.length, 'member')}</h3>
            <PickList
              label="Members"
              items={members}
              picked={member}
              rowPx={26}
              onPick={setPickedMember}
            >
              {(name) => (
                <div className="pick-row">
                  <code>{name}</code>
                </div>
              )}
            </PickList>
          </>
        )}
      </section>

      <section className="browser-content" aria-label="Content">
        {dataSet && (
          <>
            <h2>{title}</h2>
            <Facts facts={factsOf(dataSet)} />
            {dataSet.dsorg === 'PO' && !member ? (
              <p className="records records-none">This library has no members yet.</p>
            ) : (
              <Content
                key={title}
                source={{ volume, name: dataSet.name, ...(member && { member }) }}
                recordBytes={dataSet.lrecl || (dataSet.blksize ?? 0)}
                version={`${epoch} ${dataSet.blocks} ${dataSet.createdAtUs} ${pack.online}`}
                viewing={viewing}
              />
            )}
          </>
        )}
        {all?.length === 0 && (
          <div className="browser-empty">
            <h2>Nothing is on {volume} yet</h2>
            <p>
              A job makes a data set here with <code>UNIT=3330,VOL=SER={volume}</code> and{' '}
              <code>DISP=(NEW,KEEP)</code> on a DD card.
            </p>
            <button type="button" className="button" onClick={() => openWindow('reader')}>
              Open the card reader
            </button>
          </div>
        )}
        {!picked && !!all?.length && (
          <div className="browser-empty">
            <h2>No data set matches</h2>
            <p>
              No name on {volume} holds “{filter.trim()}”.
            </p>
          </div>
        )}
      </section>
    </>
  );
}
