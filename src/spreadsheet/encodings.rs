//! The encodings of the WHATWG Encoding Standard, under its labels.

use async_graphql::Enum;
use encoding_rs::Encoding;

use crate::model::Named;

/// How the bytes of a file stand for text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum)]
pub enum TextEncoding {
    /// UTF-8.
    #[graphql(name = "UTF_8")]
    Utf8,
    /// UTF-16, little-endian.
    #[graphql(name = "UTF_16LE")]
    Utf16Le,
    /// UTF-16, big-endian.
    #[graphql(name = "UTF_16BE")]
    Utf16Be,
    /// Windows-1250, for Central European languages.
    #[graphql(name = "WINDOWS_1250")]
    Windows1250,
    /// Windows-1252, for Western European languages.
    #[graphql(name = "WINDOWS_1252")]
    Windows1252,
    /// For Thai.
    #[graphql(name = "WINDOWS_874")]
    Windows874,
    /// For Cyrillic.
    #[graphql(name = "WINDOWS_1251")]
    Windows1251,
    /// For Greek.
    #[graphql(name = "WINDOWS_1253")]
    Windows1253,
    /// For Turkish.
    #[graphql(name = "WINDOWS_1254")]
    Windows1254,
    /// For Hebrew.
    #[graphql(name = "WINDOWS_1255")]
    Windows1255,
    /// For Arabic.
    #[graphql(name = "WINDOWS_1256")]
    Windows1256,
    /// For Baltic languages.
    #[graphql(name = "WINDOWS_1257")]
    Windows1257,
    /// For Vietnamese.
    #[graphql(name = "WINDOWS_1258")]
    Windows1258,
    /// Latin-1, read as Windows-1252.
    #[graphql(name = "ISO_8859_1")]
    Iso8859Part1,
    /// Latin-2.
    #[graphql(name = "ISO_8859_2")]
    Iso8859Part2,
    /// Latin-3.
    #[graphql(name = "ISO_8859_3")]
    Iso8859Part3,
    /// Latin-4.
    #[graphql(name = "ISO_8859_4")]
    Iso8859Part4,
    /// For Cyrillic.
    #[graphql(name = "ISO_8859_5")]
    Iso8859Part5,
    /// For Arabic.
    #[graphql(name = "ISO_8859_6")]
    Iso8859Part6,
    /// For Greek.
    #[graphql(name = "ISO_8859_7")]
    Iso8859Part7,
    /// For Hebrew.
    #[graphql(name = "ISO_8859_8")]
    Iso8859Part8,
    /// Latin-5, read as Windows-1254.
    #[graphql(name = "ISO_8859_9")]
    Iso8859Part9,
    /// Latin-6.
    #[graphql(name = "ISO_8859_10")]
    Iso8859Part10,
    /// Latin-7.
    #[graphql(name = "ISO_8859_13")]
    Iso8859Part13,
    /// Latin-8.
    #[graphql(name = "ISO_8859_14")]
    Iso8859Part14,
    /// Latin-9.
    #[graphql(name = "ISO_8859_15")]
    Iso8859Part15,
    /// Latin-10.
    #[graphql(name = "ISO_8859_16")]
    Iso8859Part16,
    /// For Hebrew in logical order.
    #[graphql(name = "ISO_8859_8_I")]
    Iso8859Part8I,
    /// Mac Roman.
    #[graphql(name = "MACINTOSH")]
    Macintosh,
    /// Mac Cyrillic.
    #[graphql(name = "X_MAC_CYRILLIC")]
    MacCyrillic,
    /// For Cyrillic, from DOS.
    #[graphql(name = "IBM866")]
    Ibm866,
    /// For Russian.
    #[graphql(name = "KOI8_R")]
    Koi8R,
    /// For Ukrainian.
    #[graphql(name = "KOI8_U")]
    Koi8U,
    /// For simplified Chinese.
    #[graphql(name = "GBK")]
    Gbk,
    /// For Chinese.
    #[graphql(name = "GB18030")]
    Gb18030,
    /// For traditional Chinese.
    #[graphql(name = "BIG5")]
    Big5,
    /// For Japanese, from Windows.
    #[graphql(name = "SHIFT_JIS")]
    ShiftJis,
    /// For Japanese, from Unix.
    #[graphql(name = "EUC_JP")]
    EucJp,
    /// For Japanese, from e-mail.
    #[graphql(name = "ISO_2022_JP")]
    Iso2022Jp,
    /// For Korean.
    #[graphql(name = "EUC_KR")]
    EucKr,
}

impl TextEncoding {
    pub(super) fn codec(self) -> &'static Encoding {
        Encoding::for_label(self.name().replace('_', "-").as_bytes()).unwrap_or(encoding_rs::UTF_8)
    }

    pub(super) fn of(codec: &'static Encoding) -> Option<Self> {
        Self::all().find(|known| known.codec() == codec)
    }
}
