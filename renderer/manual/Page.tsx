import { memo } from 'react';
import Markdown from 'react-markdown';
import rehypeSlug from 'rehype-slug';
import remarkGfm from 'remark-gfm';
import { imageUrl, PAGES, type ManualPage } from './pages';

interface Props {
  page: ManualPage;
  /** `place` is a file's name, with `#heading` if it has one. */
  onLink: (place: string) => void;
}

export const Page = memo(function Page({ page, onLink }: Props) {
  return (
    <Markdown
      remarkPlugins={[remarkGfm]}
      rehypePlugins={[rehypeSlug]}
      components={{
        img: ({ src = '', alt }) => <img src={imageUrl(src)} alt={alt} />,
        // A wide example scrolls sideways, which the keyboard must be able to do as well.
        pre: ({ children }) => <pre tabIndex={0}>{children}</pre>,
        a({ href = '', children }) {
          const place = href.startsWith('#') ? page.file + href : href;
          // A window cannot leave the app, so a link to anywhere else is plain text.
          if (!PAGES.some(({ file }) => file === place.split('#')[0])) return children;
          return (
            <a
              href={href}
              onClick={(event) => {
                event.preventDefault();
                onLink(place);
              }}
            >
              {children}
            </a>
          );
        },
      }}
    >
      {page.text}
    </Markdown>
  );
});
