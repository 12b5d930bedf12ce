import { useRef, useState } from 'preact/hooks';
import { errorMessage } from '../../base/diagnostics';
import { goTo } from '../ui/address';
import type { GivenFile } from './folder';
import { giveFiles, giveText, type FileChoice, type Session } from './session';

export interface Opener {
  readonly openFiles: (files: GivenFile[] | Promise<GivenFile[]>) => void;
  /** Gives the fault, if the text could not be opened. */
  readonly openText: (text: string, name?: string) => Promise<string | undefined>;
  readonly dismissFault: () => void;
}

export interface SessionState extends Opener {
  readonly session: Session | undefined;
  /** Counts what was opened: each gets a fresh view. */
  readonly generation: number;
  readonly isBusy: boolean;
  readonly fault: string | undefined;
  /** What the reader has to choose from. */
  readonly choice: FileChoice | undefined;
  readonly choose: (session: Session) => void;
}

/** Lets the browser draw the busy indicator before the work blocks the thread. */
function pause(): Promise<void> {
  return new Promise((resume) => setTimeout(resume, 20));
}

/** What is open. It is replaced only by something that opened well. */
export function useSession(first: Session | undefined): SessionState {
  const [open, setOpen] = useState({ session: first, generation: 0 });
  const [status, setStatus] = useState<{ isBusy?: boolean; fault?: string; choice?: FileChoice }>(
    {},
  );
  const attempts = useRef(0);

  const choose = (session: Session): void => {
    // The address named a part of what was open.
    if (session.opened !== open.session?.opened) goTo('', 'replace');
    setOpen((old) => ({
      session,
      generation: old.generation + Number(session.opened !== old.session?.opened),
    }));
    setStatus({});
  };

  const attempt = async (loading: Promise<Session | FileChoice>): Promise<string | undefined> => {
    const mine = ++attempts.current;
    setStatus({ isBusy: true });
    try {
      const found = await loading;
      if (mine !== attempts.current) return undefined;
      if ('sessions' in found) setStatus({ choice: found });
      else choose(found);
      return undefined;
    } catch (error) {
      if (mine === attempts.current) setStatus({ fault: errorMessage(error) });
      return errorMessage(error);
    }
  };

  return {
    ...open,
    isBusy: status.isBusy ?? false,
    fault: status.fault,
    choice: status.choice,
    choose,
    dismissFault: () => setStatus({}),
    openFiles: (files) =>
      void attempt(Promise.all([files, pause()]).then(([given]) => giveFiles(given, open.session))),
    openText: (text, name = 'pasted') => attempt(pause().then(() => giveText(name, text))),
  };
}
