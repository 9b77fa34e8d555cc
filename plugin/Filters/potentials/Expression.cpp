#include "potentials/Expression.hpp"

#include <vtkCallbackCommand.h>
#include <vtkExprTkFunctionParser.h>
#include <vtkMath.h>
#include <vtkNew.h>
#include <vtkSmartPointer.h>

#include <latticegas/Error.hpp>
#include <regex>

namespace latticegas {
namespace {

constexpr std::size_t maxLength = 1000;
constexpr const char* example = "Write a formula such as -exp(-r^2/(2*Range^2)).";
constexpr const char* knownNames =
    "r Range pi abs acos asin atan cos cosh erf erfc exp if ln log log10 max min pow sin sinc sinh "
    "sqrt tan tanh";

/// The parser runs a whole language, with loops that need not end. A formula may use only this
/// much.
void requireFormula(const std::string& expression) {
  if (expression.size() > maxLength) {
    throw Error("Expression has ", expression.size(), " characters. Use at most ", maxLength, ".");
  }
  // The parser crashes on this.
  if (expression.find_first_not_of(" \t\n\v\f\r") == std::string::npos) {
    throw Error("Expression is empty. ", example);
  }
  const auto refuse = [&](const std::string& part, const std::string& remedy) {
    return Error("Expression \"", expression, "\" has \"", part, "\". ", remedy);
  };
  static const std::regex token(R"(\s+|((\d+\.?\d*|\.\d+)([eE][-+]?\d+)?)|([A-Za-z_]\w*)|)"
                                R"((\*\*|[-+*/:]=|<=>)|[-+*/^(),?:&|]|[<>=!]=?|([^\w\s]+))");
  int depth = 0;
  bool followsNumber = false;
  for (std::sregex_iterator next(expression.begin(), expression.end(), token), end; next != end;
       ++next) {
    const std::smatch& match = *next;
    const std::string part = match.str();
    depth += static_cast<int>(part == "(") - static_cast<int>(part == ")");
    if (match[4].matched &&
        joined(" ", knownNames, " ").find(" " + part + " ") == std::string::npos) {
      throw refuse(part, joined("Use only these names: ", knownNames, "."));
    }
    // The parser drops spaces, and would read "2 3" as 23.
    if (match[5].matched || match[6].matched || (part == "," && depth == 0) ||
        (match[1].matched && followsNumber)) {
      throw refuse(part, "Write one formula with + - * / ^ and comparisons, and decimal points.");
    }
    followsNumber = match[1].matched || (followsNumber && std::isspace(part[0]) != 0);
  }
}

void keepMessage(vtkObject* /*parser*/, unsigned long /*event*/, void* message, void* text) {
  *static_cast<std::string*>(message) += static_cast<const char*>(text);
}

}  // namespace

Potential potentialOfExpression(const std::string& expression, double range, double cutoff,
                                int dimensions) {
  requireFormula(expression);
  std::string complaint;
  const vtkNew<vtkCallbackCommand> listener;
  listener->SetCallback(keepMessage);
  listener->SetClientData(&complaint);
  const auto parser = vtkSmartPointer<vtkExprTkFunctionParser>::New();
  parser->AddObserver(vtkCommand::ErrorEvent, listener);
  parser->AddObserver(vtkCommand::WarningEvent, listener);
  parser->SetReplaceInvalidValues(1);
  parser->SetReplacementValue(vtkMath::Nan());
  parser->SetScalarVariableValue("r", 0);
  parser->SetScalarVariableValue("Range", range);
  parser->SetScalarVariableValue("pi", vtkMath::Pi());
  parser->SetFunction(expression.c_str());
  if (parser->IsScalarResult() == 0) {
    std::smatch reason;
    std::regex_search(complaint, reason, std::regex("Msg: (ERR\\d+ - )?([^\t\n]*)"));
    throw Error("Expression \"", expression, "\" cannot be read",
                reason.empty() ? "" : ": " + reason.str(2), ". ", example);
  }
  // The potential keeps the parser for longer than `complaint` lasts.
  listener->SetCallback(nullptr);
  return Potential::fromFunction(
      [parser](double r) {
        parser->SetScalarVariableValue(0, r);
        return parser->GetScalarResult();
      },
      range, cutoff, dimensions);
}

}  // namespace latticegas
