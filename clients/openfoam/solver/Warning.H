// SPDX-License-Identifier: GPL-3.0-or-later
#ifndef simoom_Warning_H
#define simoom_Warning_H

#include "Time.H"

#include <fstream>

namespace Foam
{
namespace simoom
{

// Writes one line to the log, and to a file from which simoom passes it on to the user. All ranks call it.
inline void warn(const Time& time, const std::string& message)
{
    Info<< "--> Warning: " << message.c_str() << endl;
    if (Pstream::master())
    {
        std::ofstream(time.globalPath()/"simoom-warnings", std::ios::app) << message + "\n";
    }
}

}
}
#endif
