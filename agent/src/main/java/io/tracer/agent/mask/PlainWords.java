package io.tracer.agent.mask;

import java.util.Locale;
import java.util.Set;

/**
 * Tells the words that a programmer chose, as in {@code order-items} or {@code sendMessage}, from
 * ids and tokens. Any text with a digit is an id, apart from versions and a few listed terms. A
 * token may have only letters too, so letters must also follow each other as they do in words.
 */
final class PlainWords {
  private static final int LONGEST_TEXT = 48;
  private static final int MOST_WORDS = 7;

  /** So few lower-case letters can hide nothing. */
  private static final int SHORT = 4;

  private static final String SEPARATORS = "-_.:$";

  /** Terms that have a digit, are written in capitals, or do not read like words. */
  private static final Set<String> TERMS =
      SqlToken.keys(
          "2fa 3ds a alpha1 alpha2 amqp api avro awt b2b b2c base64 beta1 beta2 cdn cfg css csrf csv db"
              + " dns docx e2e ec2 faq gql graphql grpc gz h2 html http http2 https i18n id io ip ipv4"
              + " ipv6 jdbc jmx jpeg jpg js json jsp jvm jwk jwks jwt k8s kafka l10n md5 mfa mgmt mp3"
              + " mp4 nio oauth oauth2 oidc otp pdf php png qr rpc rss s3 saml saml2 sdk sha1 sha256"
              + " sku sms smtp sql ssh ssl svc svg tcp tls txt ui uri url utf8 uuid webhook webhooks ws"
              + " wsdl www x x509 xhtml xlsx xml xmlrpc xnio yaml yml zip");

  private PlainWords() {}

  static boolean arePlain(String text) {
    if (text.length() > LONGEST_TEXT) {
      return false;
    } else if (text.length() <= SHORT && endOfRun(text, 0, 'a', 'z') == text.length()) {
      return true;
    }
    int words = 0;
    int spelled = 0;
    int letters = 0;
    int score = 0;
    for (int at = 0, end; at < text.length(); at = end) {
      end = endOfWord(text, at);
      String word = text.substring(at, end);
      String lowerCase = word.toLowerCase(Locale.ROOT);
      if (SEPARATORS.contains(word) || (at == 0 && isVersion(word))) {
        continue;
      }
      if (++words > MOST_WORDS) {
        return false;
      } else if (!TERMS.contains(lowerCase) || (word.length() == 1 && !word.equals(lowerCase))) {
        boolean isSpelled =
            word.length() > 1
                && endOfRun(lowerCase, 0, 'a', 'z') == word.length()
                && endOfRun(word, 1, 'a', 'z') == word.length();
        if (!isSpelled || LetterPairs.score(lowerCase) < leastScore(word.length())) {
          return false;
        }
        spelled++;
        letters += word.length();
        score += LetterPairs.score(lowerCase);
      }
    }
    // Chance gives a short word often, but seldom several good ones.
    return spelled < 2 || score >= (letters - 10) * 3 / 4 + 2 * (spelled - 2);
  }

  /** Longer tokens are likelier, and longer words score more. */
  private static int leastScore(int letters) {
    return letters < 8 ? -3 : letters < 12 ? letters - 9 : letters - 8;
  }

  /** A word ends at a separator, or at a capital after a small letter. */
  private static int endOfWord(String text, int at) {
    if (SEPARATORS.indexOf(text.charAt(at)) >= 0) {
      return at + 1;
    } else if (at == 0 && isVersion(text.substring(0, endOfVersion(text)))) {
      return endOfVersion(text);
    }
    int capitalsEnd = endOfRun(text, at, 'A', 'Z');
    int end = endOfRun(text, capitalsEnd, 'a', 'z');
    if (capitalsEnd > at + 1 && end > capitalsEnd) {
      return capitalsEnd - 1; // As after XML in XMLParser.
    }
    while (end < text.length()
        && (end == at
            || (SEPARATORS.indexOf(text.charAt(end)) < 0
                && !Character.isUpperCase(text.charAt(end))))) {
      end++;
    }
    return end;
  }

  /** Matches {@code v1} and {@code v12.3}. */
  private static boolean isVersion(String word) {
    return word.length() > 1 && endOfVersion(word) == word.length();
  }

  private static int endOfVersion(String text) {
    int end = text.startsWith("v") ? endOfRun(text, 1, '0', '9') : 0;
    if (end < 2 || end > 3) {
      return 0;
    }
    return text.startsWith(".", end) && endOfRun(text, end + 1, '0', '9') == end + 2
        ? end + 2
        : end;
  }

  private static int endOfRun(String text, int from, char first, char last) {
    int end = from;
    while (end < text.length() && text.charAt(end) >= first && text.charAt(end) <= last) {
      end++;
    }
    return end;
  }
}
