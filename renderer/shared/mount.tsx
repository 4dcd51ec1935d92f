import { Component, StrictMode, type ComponentType, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { actOnce } from './actOnce';
import { OpenQuestion } from './ask';
import { DraftTrouble, loadDrafts } from './drafts';
import './theme.css';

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

/** Draws the window as soon as it, its drafts and the type faces have come. */
export async function mount(loading: Promise<ComponentType>): Promise<void> {
  // A font is normally loaded at its first use, and the window would then be laid out a second time.
  const faces = Promise.allSettled([...document.fonts].map((face) => face.load()));
  const root = createRoot(document.getElementById('root')!);
  const [Window] = await Promise.all([loading, faces, loadDrafts()]);
  actOnce();
  root.render(
    <StrictMode>
      <Fuse>
        <Window />
      </Fuse>
      <OpenQuestion />
      <DraftTrouble />
    </StrictMode>,
  );
}
