import { counted } from '../shared/quantities';
import { PARTS, type ManualPage } from './pages';
import { wordsPattern, search, wordsOf } from './search';

interface Props {
  page: ManualPage;
  place: string;
  sought: string;
  onSeek: (sought: string) => void;
  onGo: (place: string) => void;
}

/** The three parts and their pages, or the sections that hold what is sought. */
export function Contents({ page, place, sought, onSeek, onGo }: Props) {
  const words = wordsOf(sought);
  const hits = words.length > 0 ? search(words) : null;
  const marked = (text: string) =>
    text
      .split(wordsPattern(words))
      .map((part, at) => (at % 2 ? <mark key={at}>{part}</mark> : part));

  return (
    <nav aria-label="Contents">
      <input
        className="field"
        type="search"
        aria-label="Search the manual"
        placeholder="Search every page"
        autoFocus
        value={sought}
        onChange={(event) => onSeek(event.target.value)}
        onKeyDown={({ key }) => {
          if (key === 'Enter' && hits?.[0]) onGo(`${hits[0].page.file}#${hits[0].index}`);
        }}
      />
      <p className={hits ? 'plate' : 'visually-hidden'} role="status">
        {hits && counted(hits.length, 'section')}
      </p>
      <div className="manual-entries" key={sought}>
        {hits?.map(({ page: { file, title }, index, heading, excerpt }) => {
          const to = `${file}#${index}`;
          return (
            <button key={to} aria-current={to === place} onClick={() => onGo(to)}>
              {marked(heading)} <small>{title}</small>
              <small className="manual-excerpt">{marked(excerpt)}</small>
            </button>
          );
        }) ??
          PARTS.map(({ title, pages }) => (
            <div key={title} role="group" aria-label={title}>
              <p className="plate">{title}</p>
              {pages.map((one) => (
                <button
                  key={one.file}
                  aria-current={one === page && 'page'}
                  onClick={() => onGo(one.file)}
                >
                  {one.title}
                </button>
              ))}
            </div>
          ))}
      </div>
    </nav>
  );
}
