#include "datasets/potentials/Expression.hpp"

#include <muParser.h>

#include <cmath>
#include <latticegas/Error.hpp>
#include <map>
#include <memory>
#include <regex>

namespace latticegas {
namespace {

constexpr std::size_t maxLength = 1000;
constexpr const char* example = "Write a formula such as -exp(-r^2/(2*Range^2)).";
constexpr const char* knownNames =
    "r Range pi abs acos asin atan cos cosh erf erfc exp if ln log log10 max min pow sin sinc sinh "
    "sqrt tan tanh";

void append(const std::string& part, std::string& formula) {
  static const std::map<std::string, std::string> longForms{
      {"=", "=="}, {"<>", "!="}, {"&", "&&"}, {"|", "||"}};
  const auto isSign = [](char letter) { return letter == '+' || letter == '-'; };
  if (!formula.empty() && isSign(formula.back()) && isSign(part[0])) {
    formula.back() = formula.back() == part[0] ? '+' : '-';
  } else {
    formula += longForms.count(part) != 0 ? longForms.at(part) : part;
  }
}

/// Translates an expression for muParser, which lacks 2r for 2*r, doubled signs, and the short
/// forms of ==, !=, && and ||. Throws unless it is a single formula.
std::string formulaForParser(const std::string& expression) {
  if (expression.size() > maxLength) {
    throw Error("Expression has ", expression.size(), " characters. Use at most ", maxLength, ".");
  }
  if (expression.find_first_not_of(" \t\n\v\f\r") == std::string::npos) {
    throw Error("Expression is empty. ", example);
  }
  const auto refuse = [&](const std::string& part, const std::string& remedy) {
    return Error("Expression \"", expression, "\" has \"", part, "\". ", remedy);
  };
  static const std::regex token(R"(\s+|((\d+\.?\d*|\.\d+)([eE][-+]?\d+)?)|([A-Za-z_]\w*)|)"
                                R"((\*\*|[-+*/:]=|<=>)|[-+*/^(),?:&|]|<>|[<>=!]=?|([^\w\s]+))");
  int depth = 0;
  bool followsNumber = false;
  bool followsValue = false;
  std::string formula;
  for (std::sregex_iterator next(expression.begin(), expression.end(), token), end; next != end;
       ++next) {
    const std::smatch& match = *next;
    const std::string part = match.str();
    depth += static_cast<int>(part == "(") - static_cast<int>(part == ")");
    if (match[4].matched &&
        joined(" ", knownNames, " ").find(" " + part + " ") == std::string::npos) {
      throw refuse(part, joined("Use only these names: ", knownNames, "."));
    }
    if (match[5].matched || match[6].matched || (part == "," && depth == 0) ||
        (match[1].matched && followsNumber)) {
      throw refuse(part, "Write one formula with + - * / ^ and comparisons, and decimal points.");
    }
    if (std::isspace(static_cast<unsigned char>(part[0])) != 0) {
      continue;
    }
    formula += followsValue && (match[1].matched || match[4].matched || part == "(") ? "*" : "";
    append(part, formula);
    followsNumber = match[1].matched;
    followsValue = followsNumber || part == ")" || part == "r" || part == "Range" || part == "pi";
  }
  return formula;
}

struct Formula {
  double r = 0;
  mu::Parser parser;

  Formula(const std::string& expression, double range) {
    // The optimiser would reorder sums and products, and a potential's derivatives magnify the last
    // digit.
    parser.EnableOptimizer(false);
    parser.DefineVar("r", &r);
    parser.DefineConst("Range", range);
    parser.DefineConst("pi", 4 * std::atan(1.0));
    parser.DefineFun(
        "erf", +[](double x) { return std::erf(x); });
    parser.DefineFun(
        "erfc", +[](double x) { return std::erfc(x); });
    parser.DefineFun(
        "sinc", +[](double x) { return x != 0 ? std::sin(x) / x : 1; });
    parser.DefineFun(
        "pow", +[](double x, double y) { return std::pow(x, y); });
    parser.DefineFun(
        "if", +[](double test, double yes, double no) { return test != 0 ? yes : no; });
    try {
      parser.SetExpr(formulaForParser(expression));
      parser.Eval();
    } catch (const mu::ParserError& error) {
      std::string reason = error.GetMsg();
      reason.erase(std::min(reason.find(" at position"), reason.find_last_not_of('.') + 1));
      throw Error("Expression \"", expression, "\" cannot be read: ", reason, ". ", example);
    }
  }

  /// The value at a distance, or NaN where it is not finite.
  double at(double distance) {
    r = distance;
    const double phi = parser.Eval();
    return std::isfinite(phi) ? phi : NAN;
  }
};

Potential tabulateFormula(const std::shared_ptr<Formula>& formula, double range, double cutoff,
                          int dimensions) {
  return Potential::fromFunction([formula](double r) { return formula->at(r); }, range, cutoff,
                                 dimensions);
}

/// The expression with a soft core, or empty if that fails too. The soft core is smooth, so every
/// rule accepts it.
std::string softened(const std::string& expression, double range, double cutoff, int dimensions) {
  static const std::regex distance(R"((^|[^A-Za-z_])r(?!\w))");
  std::string soft = std::regex_replace(expression, distance, "$1sqrt(r^2+1)");
  try {
    tabulateFormula(std::make_shared<Formula>(soft, range), range, cutoff, dimensions);
  } catch (const Error&) {
    soft.clear();
  }
  return soft;
}

}  // namespace

Potential potentialOfExpression(const std::string& expression, double range, double cutoff,
                                int dimensions) {
  const auto formula = std::make_shared<Formula>(expression, range);
  if (const std::string soft =
          std::isnan(formula->at(0)) ? softened(expression, range, cutoff, dimensions) : "";
      !soft.empty()) {
    throw Error("Expression \"", expression, "\" is not finite at r = 0, where particles share a ",
                "site. Soften the potential's core over one lattice spacing, as in \"", soft,
                "\".");
  }
  return tabulateFormula(formula, range, cutoff, dimensions);
}

}  // namespace latticegas
