import { Component, StrictMode, type ComponentType, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import './shared/theme.css';

const windows = import.meta.glob<{ default: ComponentType }>('./*/window.tsx');

/** A window holds no machine state, so after a fault it can simply be drawn again. */
class Fuse extends Component<{ children: ReactNode }, { fault: string | null }> {
  override state = { fault: null };

  static getDerivedStateFromError(error: unknown) {
    return { fault: String(error) };
  }

  override render() {
    if (this.state.fault === null) return this.props.children;
    return (
      <div className="blown-fuse" role="alert">
        <h1>This window has stopped</h1>
        <p>The installation itself is still running, and nothing in it is lost.</p>
        <pre>{this.state.fault}</pre>
        <button className="button primary" onClick={() => this.setState({ fault: null })}>
          Draw it again
        </button>
      </div>
    );
  }
}

async function start(): Promise<void> {
  const kind = new URLSearchParams(location.search).get('kind');
  const load = windows[`./${kind}/window.tsx`];
  if (!load) throw new Error(`There is no window of the kind "${kind}".`);
  const loading = load();
  // Asked for only at their first use, the type faces would have the window laid out twice.
  for (const face of document.fonts) void face.load();
  const { default: Window } = await loading;
  createRoot(document.getElementById('root')!).render(
    <StrictMode>
      <Fuse>
        <Window />
      </Fuse>
    </StrictMode>,
  );
}

void start();
