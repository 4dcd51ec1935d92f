import type { SampleDeckView } from '../../protocol';

const FILES = import.meta.glob<string>('../../../library/decks/*.jcl', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** What a newcomer should meet first, by the start of the file's name. The rest follow. */
const ORDER = ['kcrt-first', 'kcrt', 'tran', 'fax', 'fortran', 'tape', 'user-code'];

function rank(file: string): number {
  const index = ORDER.findIndex((start) => file.startsWith(start));
  return index < 0 ? ORDER.length : index;
}

/** A deck's first run of comment cards describes it: the title, then the description. */
export function sampleDecks(): SampleDeckView[] {
  return Object.entries(FILES)
    .map(([path, text]) => {
      const comments = /(?:^\/\/\*.*\n)+/m.exec(text)?.[0] ?? '';
      const [title = '', ...rest] = comments.split('\n').map((line) => line.slice(3).trim());
      return {
        file: path.slice(path.lastIndexOf('/') + 1),
        title,
        description: rest.join(' ').trim(),
        text,
      };
    })
    .sort((a, b) => rank(a.file) - rank(b.file) || (a.file < b.file ? -1 : 1));
}
