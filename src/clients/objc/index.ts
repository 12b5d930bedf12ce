import { keepLineEnd } from '../../code/layout';
import type { Language } from '../types';
import { nsurlsession } from './nsurlsession';

export const objc: Language = {
  id: 'objc',
  label: 'Objective-C',
  fence: 'objectivec',
  extname: '.m',
  fileName: 'main.m',
  indent: '    ',
  quote: '"',
  statementSeparator: ' ',
  commentPrefix: '//',
  imports: () => ['#import <Foundation/Foundation.h>', keepLineEnd],
  clients: [nsurlsession],
};
