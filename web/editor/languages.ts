/** The TEI has descriptions in these languages, and a manual has headings in them. */
export const languageNames: Record<string, string> = {
  "en": "English", "de": "Deutsch", "es": "Español", "fr": "Français", "it": "Italiano", "ja": "日本語", "ko": "한국어", "zh-TW": "中文",
};
