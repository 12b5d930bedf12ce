import type { WarningCode } from './warning-codes';

export interface Warning {
  code: WarningCode;
  message: string;
  /** A JSON pointer into the input. */
  pointer?: string;
}

export type Warn = (warning: Warning) => void;

export interface Reporting {
  onWarning?: Warn;
  /** The codes of warnings that are not reported. */
  ignoreWarnings?: readonly WarningCode[];
}

export function report(warning: Warning, { onWarning, ignoreWarnings }: Reporting): void {
  if (!ignoreWarnings?.includes(warning.code)) onWarning?.(warning);
}

/** The same options, with an `onWarning` that applies `ignoreWarnings` by itself. */
export function ignoringWarnings<T>(options: T): T {
  const reporting = options as Reporting | undefined;
  if (!reporting?.ignoreWarnings || !reporting.onWarning) return options;
  return { ...options, onWarning: (warning: Warning) => report(warning, reporting) };
}

export function withoutIgnored(warnings: Warning[], codes?: readonly string[]): Warning[] {
  return codes?.length ? warnings.filter(({ code }) => !codes.includes(code)) : warnings;
}

/** A fault in the input or the call. Its message is meant for users, without a stack trace. */
export class SpecsnipError extends Error {
  readonly code: string;
  readonly pointer?: string;

  constructor(code: string, message: string, pointer?: string) {
    super(message);
    this.name = 'SpecsnipError';
    this.code = code;
    if (pointer !== undefined) this.pointer = pointer;
  }
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
