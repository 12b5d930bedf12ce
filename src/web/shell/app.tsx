import type { VNode } from 'preact';
import { ChooseFile } from '../input/choose-file';
import { DropTarget } from '../input/drop-target';
import type { Session } from '../input/session';
import { type Opener, useSession } from '../input/use-session';
import { OperationsView } from '../operations/operations-view';
import { RequestsView } from '../traffic/requests-view';
import { TrafficView } from '../traffic/traffic-view';
import { Button } from '../ui/button';
import { Guard } from '../ui/guard';
import { Icon } from '../ui/icon';
import { Banner } from '../ui/warnings';
import { TopBar } from './top-bar';
import { Welcome } from './welcome';

function View({ session, opener }: { session: Session | undefined; opener: Opener }): VNode {
  if (!session) return <Welcome opener={opener} />;
  const { input } = session.opened;
  if (input.kind === 'openapi') return <OperationsView session={session} doc={input.doc} />;
  if (input.written) return <RequestsView session={session} input={input} />;
  return <TrafficView session={session} input={input} opener={opener} />;
}

/** `published` is what the page was written with, if anything. */
export function App({ published }: { published: Session | undefined }): VNode {
  const { session, generation, isBusy, fault, choice, choose, ...opener } = useSession(published);
  const { dismissFault } = opener;
  return (
    <>
      <TopBar opened={session?.opened} opener={opener} />
      <main aria-busy={isBusy}>
        {fault && (
          <div class="fault" role="alert">
            <Icon name="warning" />
            <span>{fault}</span>
            <Button icon="close" label="Dismiss" onClick={dismissFault} />
          </div>
        )}
        <Banner key={`warnings ${generation}`} warnings={session?.opened.warnings ?? []} />
        <Guard key={generation} subject={generation}>
          <View session={session} opener={opener} />
        </Guard>
        {choice && <ChooseFile choice={choice} onChoose={choose} onClose={dismissFault} />}
        <DropTarget opener={opener} openName={session?.opened.name} />
      </main>
    </>
  );
}
