import './clients/built-in';

export * from './core';
