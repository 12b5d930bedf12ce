import {
  BadRequestException,
  Body,
  CanActivate,
  ConflictException,
  Controller,
  ExecutionContext,
  Get,
  HttpCode,
  Injectable,
  Post,
  Req,
  UnauthorizedException,
  UseGuards,
} from '@nestjs/common';
import { JwtService } from '@nestjs/jwt';
import { ApiBearerAuth, ApiOkResponse, ApiProperty, PickType } from '@nestjs/swagger';
import { IsEmail, IsNotEmpty, IsString, IsStrongPassword } from 'class-validator';

class SignUpDto {
  @ApiProperty() @IsNotEmpty() name: string;
  @ApiProperty() @IsEmail() email: string;
  @ApiProperty() @IsStrongPassword() password: string;
  @ApiProperty() @IsString() confirmPassword: string;
}

class LoginDto extends PickType(SignUpDto, ['email', 'password']) {}

class TokenDto {
  @ApiProperty() accessToken: string;
}

@Injectable()
export class AuthGuard implements CanActivate {
  constructor(private jwt: JwtService) {}

  canActivate(context: ExecutionContext) {
    const request = context.switchToHttp().getRequest();
    try {
      request.user = this.jwt.verify(request.headers.authorization.replace(/^Bearer /, ''));
      return true;
    } catch {
      throw new UnauthorizedException();
    }
  }
}

@Controller('auth')
export class AuthController {
  private users = new Map<string, SignUpDto & { id: number }>();

  constructor(private jwt: JwtService) {}

  @Post('signup')
  signUp(@Body() dto: SignUpDto) {
    if (dto.password !== dto.confirmPassword)
      throw new BadRequestException('Passwords do not match');
    if (this.users.has(dto.email)) throw new ConflictException('Email is already in use');
    const id = this.users.size + 1;
    this.users.set(dto.email, { ...dto, id });
    return { id, name: dto.name, email: dto.email };
  }

  @Post('login')
  @HttpCode(200)
  @ApiOkResponse({ type: TokenDto })
  login(@Body() { email, password }: LoginDto) {
    const user = this.users.get(email);
    if (user?.password !== password) throw new UnauthorizedException('Invalid credentials');
    return { accessToken: this.jwt.sign({ sub: user.id, email }) };
  }

  @Get('profile')
  @ApiBearerAuth()
  @UseGuards(AuthGuard)
  profile(@Req() request) {
    return { id: request.user.sub, email: request.user.email };
  }
}
