// libcurl writes the body to `stdout`, or to the file that it is given.
import type { Layout } from '../../code/layout';
import { type Optional, statements } from '../../code/shapes';
import type { Context } from '../types';
import * as c from './syntax';
import { openFile } from './transfer';

/** A download gets its name only when it is whole, so a failure costs no older file. */
function partial(saveAs: string): string {
  return `${saveAs}.part`;
}

export function prepareOutput({ saveAs, output }: Context): Optional {
  if (output === 'stream') return 'setvbuf(stdout, NULL, _IONBF, 0);';
  return saveAs && openFile('output', partial(saveAs), 'w+b');
}

function checkStatus({ saveAs, mustShowErrorBody }: Context): Layout {
  return c.braces(
    'if (status >= 300)',
    String.raw`fprintf(stderr, "HTTP %ld\n", status);`,
    saveAs &&
      mustShowErrorBody &&
      statements(
        'rewind(output);',
        c.braces('for (int byte; (byte = getc(output)) != EOF;)', 'putchar(byte);'),
      ),
    'result = CURLE_HTTP_RETURNED_ERROR;',
  );
}

function keepDownload(saveAs: string): Layout {
  const [from, to] = [partial(saveAs), saveAs].map(c.string);
  return statements(
    'int closed = fclose(output) == 0;',
    c.braces(
      `if (result == CURLE_OK && (!closed || rename(${from}, ${to}) != 0))`,
      'result = CURLE_WRITE_ERROR;',
    ),
    `remove(${from});`,
  );
}

/** The statements that follow the transfer, whose code is in `result`. */
export function reportResult(context: Context): Layout {
  const printsStatus = context.output === 'status';
  return statements(
    (context.checkStatus || printsStatus) &&
      statements('long status = 0;', 'curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &status);'),
    printsStatus && String.raw`printf("HTTP %ld\n", status);`,
    context.checkStatus && checkStatus(context),
    context.saveAs && keepDownload(context.saveAs),
    c.braces(
      'if (result != CURLE_OK)',
      String.raw`fprintf(stderr, "%s\n", curl_easy_strerror(result));`,
    ),
  );
}
