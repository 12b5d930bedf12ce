/** The word for password in the most used languages, without its accents and separators. */
const WORDS = `passwort kennwort contrasena senha palavrapasse motdepasse wachtwoord parola haslo hasło
  heslo jelszo losenord salasana adgangskode passord sifre lozinka katasandi matkhau пароль парола
  密码 密碼 口令 パスワード 暗証番号 비밀번호 암호 كلمةالمرور كلمةالسر رمزعبور סיסמה पासवर्ड รหัสผ่าน`;

function bare(text: string): string {
  return text
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\p{M}_.[\] -]/gu, '');
}

/** At the end of a name, or before the word for new, old or repeated. */
const PATTERN = new RegExp(
  `(?:${bare(WORDS.replace(/\s+/g, '|'))}|^clave|^mdp)(?:\\d|neu|alt|nuev|nov|a[ck]tu|atual|confirm|wieder|best|repet|$)`,
);

export function isForeignPassword(name: string): boolean {
  return PATTERN.test(bare(name));
}
