import { expect } from 'chai';
import { readCurl } from '../../src/inputs/curl/read.lazy';
import { displayText } from '../../src/request/text';

/** The path of the script's last request, and its warnings. `GO` stands for a call that uses X. */
function lastRequest(script: string, call = 'curl https://a.test/$X') {
  const { request, warnings } = readCurl(script.replace('GO', () => call)).at(-1);
  const path = request && displayText(request.baseUrl).replace('https://a.test/', '');
  return { path, warnings: warnings.map(({ message }) => message).join() };
}

const UNCERTAIN = [
  'if [ "$ENV" = prod ]; then X=2; fi\nGO',
  'if a; then\n  :\nelif b; then\n  :\nelse\n  export X=2\nfi\nGO',
  'if a; then X=2; else GO; fi',
  'false && X=2\nGO',
  'false &&\n  X=2\nGO',
  '[ -n "$A" ] || { echo no; X=2; }\nGO',
  'a && X=2 || GO',
  'case $1 in\n  a|b) X=2;;\n  *) ;;\nesac\nGO',
  'f() {\n  case $1 in a) :;; b) X=2;; esac\n}\nX=3\nf\nGO',
  'function f { GO; }\nX=2\nf',
  '(X=2)\nGO',
  'X=2 | cat\nGO',
  'while a; do GO; X=2; done',
  'while GO; do ((X++)); done',
  'for X in 2; do :; done\nGO',
  'for ((X=0; X<3; X++)); do GO; done',
  ': $((X += 1))\nGO',
  'let X=X+1\nGO',
  'IFS= read -r X <<< 2\nGO',
  'printf -v X %s 2\nGO',
  'unset X\nGO',
  'X=(a b)\nGO',
  'X[0]=2\nGO',
  'declare -i X=1+1\nGO',
  'X=$(uuidgen)\nGO',
  'source .env\nGO',
  'eval "$SETUP"\nGO',
];

const CERTAIN = {
  'X+=2\nGO': '12',
  'X=2 true\nGO': '1',
  'if a; then X=2; GO; fi': '2',
  'if a; then X=2; fi\nX=3\nGO': '3',
  'if a; then Y=2; fi; GO': '1',
  'a && X=2 && GO': '2',
  'a && b\nX=2\nGO': '2',
  'case $1 in a) X=2; GO;; esac': '2',
  'case $1 in a) :;; esac\nX=2\nGO': '2',
  'for Y in 1 2; do GO; done': '1',
  'while a; do :; done < list\nX=2\nGO': '2',
  'f() { GO; }': '1',
  'f() { local X=2; GO; }': '2',
  'log() { echo "$1"; }\nX=2\nlog a\nGO': '2',
  '{ X=2; }\nGO': '2',
  'a || exit 1\nGO': '1',
};

describe("a script's variable", () => {
  for (const script of UNCERTAIN) {
    it(`stays a variable after ${JSON.stringify(script)}`, () => {
      const { path, warnings } = lastRequest(`X=1\n${script}`);
      expect(path).to.equal('$X');
      expect(warnings).to.include('the value of X');
    });
  }

  for (const [script, path] of Object.entries(CERTAIN)) {
    it(`is ${path} after ${JSON.stringify(script)}`, () => {
      expect(lastRequest(`X=1\n${script}`)).to.deep.equal({ path, warnings: '' });
    });
  }

  it('is not filled in where the script cuts it', () => {
    expect(lastRequest('X=a.txt\nGO', 'curl https://a.test/${X%.txt}').path).to.equal('$X');
  });

  for (const [script, path] of Object.entries({
    'if "%E%"=="prod" set X=2': '$X',
    'if defined E (\n  set X=2\n) else (\n  echo no\n)': '$X',
    'if defined E (\n  echo no\n)\nset X=2': '2',
    'dir && set X=2': '$X',
    'set /p X=Which?': '$X',
    'set /a X+=1': '$X',
    'if defined E goto go\nset X=2\n:go': '$X',
    'echo set X=2': '1',
  })) {
    it(`is ${path} after ${JSON.stringify(script)} in cmd`, () => {
      const found = lastRequest(`@echo off\nset X=1\n${script}\nGO`, 'curl https://a.test/%X%');
      expect([found.path, found.warnings !== '']).to.deep.equal([path, path === '$X']);
    });
  }
});

describe('a script', () => {
  it('sends nothing after its exit', () => {
    const { path, warnings } = lastRequest('exit 0\nGO');
    expect([path, warnings]).to.deep.equal([
      undefined,
      'It follows an exit, so the script never sends it.',
    ]);
  });

  for (const change of ['a && echo 2 > d.json', 'sed -i s/1/2/ d.json']) {
    it(`leaves a file to the snippet after "${change}"`, () => {
      const [{ request }] = readCurl(
        `echo 1 > d.json\n${change}\ncurl https://a.test --json @d.json`,
      );
      expect(request.body).to.include({ kind: 'file', path: 'd.json' });
    });
  }
});
