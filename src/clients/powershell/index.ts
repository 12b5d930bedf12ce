import type { Language } from '../types';
import { imports } from './syntax';
import { cmdletClient } from './web-cmdlets';

export const powershell: Language = {
  id: 'powershell',
  label: 'PowerShell',
  fence: 'powershell',
  extname: '.ps1',
  fileName: 'main.ps1',
  indent: '    ',
  quote: "'",
  statementSeparator: '; ',
  commentPrefix: '#',
  imports,
  clients: [
    cmdletClient('webrequest', 'Invoke-WebRequest'),
    cmdletClient('restmethod', 'Invoke-RestMethod'),
  ],
};
