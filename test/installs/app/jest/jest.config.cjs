// Each transformer has its usual set-up, and nothing is here for Ketone's sake.
module.exports = {
  projects: [
    { displayName: 'ts-jest', preset: 'ts-jest', testMatch: ['**/*.spec.ts'] },
    { displayName: 'babel-jest', testMatch: ['**/*.spec.js'] },
  ],
};
