import { useEffect, useRef, useState } from 'react';
import { useTarget } from '../shared/hooks';
import { counted } from '../shared/quantities';
import { Page } from './Page';
import { PAGES, search } from './pages';
import './manual.css';

/** Its target is a page's file, and after `#` a heading's anchor or number. */
export default function ManualWindow() {
  const [place, go] = useTarget();
  const [words, setWords] = useState('');
  const [file, heading = '0'] = (place ?? '').split('#');
  const page = PAGES.find((one) => one.file === file) ?? PAGES[0]!;
  const hits = words.trim() === '' ? null : search(words);

  const sheet = useRef<HTMLElement>(null);
  useEffect(() => {
    const headings = [...sheet.current!.querySelectorAll('h1, h2, h3, h4, h5, h6')];
    (headings.find(({ id }) => id === heading) ?? headings[Number(heading)])?.scrollIntoView();
  }, [page, heading]);

  return (
    <div className="manual">
      <nav aria-label="Contents">
        <input
          className="field"
          type="search"
          aria-label="Search the manual"
          placeholder="Search"
          autoFocus
          value={words}
          onChange={(event) => setWords(event.target.value)}
        />
        <p className="plate" role="status">
          {hits ? counted(hits.length, 'section') : 'Contents'}
        </p>
        {hits?.map((hit) => (
          <button
            key={`${hit.page.file}#${hit.index}`}
            onClick={() => go(`${hit.page.file}#${hit.index}`)}
          >
            {hit.heading} <small>{hit.page.title}</small>
          </button>
        )) ??
          PAGES.map((one) => (
            <button
              key={one.file}
              aria-current={one === page && 'page'}
              onClick={() => go(one.file)}
            >
              {one.title}
            </button>
          ))}
      </nav>
      <main ref={sheet} tabIndex={0}>
        <article>
          <Page page={page} onLink={go} />
        </article>
      </main>
    </div>
  );
}
